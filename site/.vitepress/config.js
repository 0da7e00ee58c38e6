import { defineConfig } from 'vitepress'
import { COPIES } from '../sources.js'
import { markdown } from './markdown.js'
import { createSidebar } from './sidebar.js'

export default defineConfig({
  title: 'mdconfig',
  description: 'Configure a JavaScript app with a Markdown page that people read and code imports as typed data',
  // Without an icon, browsers ask for /favicon.ico.
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  srcDir: COPIES,
  outDir: 'dist',
  cacheDir: '.cache/vite',
  ignoreDeadLinks: 'localhostLinks',
  markdown,
  themeConfig: {
    nav: [
      { text: 'Manual', link: '/docs/', activeMatch: '^/docs/' },
      // The playground is a separate app. With a target, VitePress's router leaves the link to the browser.
      { text: 'Playground', link: '/playground/', target: '_self' },
    ],
    sidebar: createSidebar(),
    outline: [2, 3],
    search: { provider: 'local' },
  },
})
