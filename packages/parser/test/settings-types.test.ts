import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, ROOT, SETTINGS } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'

const MORE = `<!-- mdconfig settings environments=live -->

| Setting | Type | Default |
| - | - | - |
| db | object | |
| db.wait | duration | |
| extra | json | |
| levels | list | |
| name | | required |
| sizes | \`1\` \\| \`2\` | 1 |
| admins | number[] | |

- admins: []
`

const USES = `import env, { SMTP_PORT } from './env.config.md'
import more from './more.config.md'
export const all: { PORT: number; LOG_LEVEL: 'debug' | 'info' | 'error'; DATABASE_URL: string; ADMINS: string[] } = env
export const mail: (number | undefined)[] = [env.SMTP_PORT, SMTP_PORT, more.db.wait]
export const rest: [string, 1 | 2, number[], string[] | undefined, unknown] = [more.name, more.sizes, more.admins, more.levels, more.db.any]
// @ts-expect-error: it is optional
export const port: number = env.SMTP_PORT
// @ts-expect-error: also where one layer sets it
export const wait: number = more.db.wait
// @ts-expect-error: no such choice
export const isLoud = env.LOG_LEVEL === 'verbose'
// @ts-expect-error: no such row
env.HOST
// @ts-expect-error: it is unknown
more.extra.a
`

test.each([
  ['declarations, in 5.9', 'typescript-5', {}, []],
  ['the content mapper', 'typescript', { contentMappers: [{ package: 'mdconfig' }] }, ['--runExternalCode']],
])('with %s, tsc takes right uses of a table and refuses wrong ones', async (_, typescript, more, flags) => {
  const project = createProject({
    'env.config.md': SETTINGS,
    'more.config.md': MORE,
    'more.config.live.md': '- db\n  - wait: 1s',
    'main.ts': USES,
    'tsconfig.json': {
      compilerOptions: { strict: true, noEmit: true, module: 'preserve', lib: ['es5'], types: [] },
      ...more,
    },
  })
  if (flags.length === 0) await project.cli('types')
  const tsc = join(ROOT, 'node_modules', typescript, 'bin/tsc')
  expect(await project.node(tsc, ...flags)).toMatchObject({ status: 0, output: '' })
})

test("a key's link leads to its row", () => {
  const { code, links } = compile(SETTINGS).compiled.declaration()
  const { original } = links.find(({ generated }) => code.slice(generated.start, generated.end) === 'SMTP_PORT')
  expect(SETTINGS.slice(original.start, original.end)).toBe('`SMTP_PORT`')
})
