import './style.css'

// This entry uses the system's fonts, as the playground does.
export { default } from 'vitepress/theme-without-fonts'
