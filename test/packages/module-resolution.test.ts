import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, ROOT } from '../support/project.mjs'

const usesEntries = (library, plugins) => `import { MdConfigError, parse } from '${library}'
  import { compile } from '${library}/compile'
  import { convert } from '${library}/convert'
  import { set } from '${library}/edit'
  import { loadConfig } from '${library}/node'
  import { fillWithOverrides } from '${library}/runtime'
  import mdconfig, { type Options } from '${plugins}/esbuild'

  const options: Options = { values: 'typed' }
  export const name: string = mdconfig(options).name
  export const port: number = loadConfig<{ port: number }>('app.config.md').port
  export const line: number | undefined = new MdConfigError([]).diagnostics[0]?.line
  export const functions: Function[] = [parse, compile, convert, set, fillWithOverrides]
  // @ts-expect-error: the option has no such value
  loadConfig('app.config.md', { values: 'wrong' })
  // @ts-expect-error: the option has no such value
  mdconfig({ values: 'wrong' })`

test.each([
  ['node10', 'commonjs', 'commonjs'],
  ['node16', 'node16', 'commonjs'],
  ['node16', 'node16', 'module'],
  ['nodenext', 'nodenext', 'commonjs'],
  ['bundler', 'preserve', 'module'],
])('TypeScript 5 finds the types under %s, with module %s, in a %s package', async (moduleResolution, module, type) => {
  const compilerOptions = { moduleResolution, module, target: 'es2022', strict: true, noEmit: true, skipLibCheck: true }
  const project = createProject(
    {
      'package.json': { type },
      'tsconfig.json': { compilerOptions },
      'root.ts': usesEntries('mdconfig', 'mdconfig'),
      'scoped.ts': usesEntries('@mdconfig/parser', '@mdconfig/unplugin'),
    },
    ['@mdconfig/parser', '@mdconfig/unplugin', '@types/node'],
  )
  expect(await project.node(join(ROOT, 'node_modules/typescript-5/bin/tsc'))).toMatchObject({ status: 0, output: '' })
})
