import { build } from 'esbuild'
import mdconfig from 'mdconfig/esbuild'

await build({ entryPoints: ['src/main.ts'], bundle: true, format: 'esm', outdir: 'dist', plugins: [mdconfig()] })
