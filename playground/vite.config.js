import mdconfig from '@mdconfig/unplugin/vite'
import { manual } from './manual.js'

export default { base: './', plugins: [mdconfig(), manual], build: { chunkSizeWarningLimit: 1000 } }
