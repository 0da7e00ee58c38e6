import mdconfig from 'mdconfig/vite'

export default { plugins: [mdconfig()] }
