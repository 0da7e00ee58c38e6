import mdconfig from '@mdconfig/unplugin/vite'

export default { base: './', plugins: [mdconfig()], build: { chunkSizeWarningLimit: 1000 } }
