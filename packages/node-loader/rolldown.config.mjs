import { fileURLToPath } from 'node:url'

// Each file is a bundle of its own, since every further file that Node loads costs start-up time.
export default [
  { input: 'src/register.ts' },
  { input: 'src/async-hook.ts' },
  {
    input: 'src/load.ts',
    resolve: { alias: { '@mdconfig/parser/host': fileURLToPath(new URL('../parser/src/host.ts', import.meta.url)) } },
    output: { format: 'cjs', entryFileNames: 'load.cjs' },
  },
]
