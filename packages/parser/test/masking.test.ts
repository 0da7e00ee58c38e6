import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as yup from 'yup'
import { z } from 'zod'
import { createProject } from '../../../test/support/project.mjs'
import { parse } from '../src/index.ts'
import { compileFile } from '../src/node.ts'

const SOURCE = `<!-- mdconfig values=typed variables schema=./app.schema.js -->
- a: \${A:-a}
- port: \${PORT:-80}
- workers: \${WORKERS:-1}`

/** The emitted module, with `schema` in place of the one that the file names. */
function inModule(schema, env) {
  const anything = "export default { '~standard': { validate: (value) => ({ value }) } }"
  const { compiled } = compileFile(createProject({ 'a.md': SOURCE, 'app.schema.js': anything }).path('a.md'))
  const { code } = compiled.module({ target: 'commonjs', schemaExpression: 'given' })
  const module = {}
  new Function('module', 'globalThis', 'given', code)(module, { process: { env } }, schema)
  return module.exports
}

const json = z.string().transform((text) => JSON.parse(text))
const echo = (show) => z.object({ a: z.string().superRefine((text, context) => context.addIssue(show(text))) })

describe.each([
  ['parse', (schema, env) => parse(SOURCE, { schema, env })],
  ['a module', inModule],
])("a schema's message in %s", (_, read) => {
  function errorOf(schema, env) {
    try {
      read(schema, env)
    } catch (thrown) {
      return thrown
    }
    throw new Error('the schema took the value')
  }

  test.each([
    [
      z.object({ port: z.number().max(65535) }),
      { PORT: '70000', WORKERS: '5' },
      'port: Too big: expected number to be <=65535',
    ],
    [z.object({ workers: z.number().positive() }), { WORKERS: '0' }, 'workers: Too small: expected number to be >0'],
    [z.object({ a: z.url() }), { A: 'not a url' }, 'a: Invalid URL'],
    [
      z.object({ a: z.string().min(8) }),
      { A: 'to', WORKERS: '8' },
      'a: Too small: expected string to have >=8 characters',
    ],
    [
      v.object({ a: v.picklist(['production']) }),
      { A: 'prod' },
      'a: Invalid type: Expected "production" but received "***"',
    ],
    [
      v.object({ a: v.picklist(['production']) }),
      { A: 'Production' },
      'a: Invalid type: Expected "production" but received "***"',
    ],
    [
      v.object({ workers: v.pipe(v.number(), v.ltValue(5)) }),
      { WORKERS: '5' },
      'workers: Invalid value: Expected <5 but received ***',
    ],
    [type({ port: 'number <= 65535' }), { PORT: '70000', WORKERS: '5' }, 'port: must be at most 65535'],
    [echo((text) => `no good: ${text}`), { A: '!@#$%' }, 'a: no good: ***'],
    [echo((text) => `no good: ${text}`), { A: 'p@ss "w0rd"!' }, 'a: no good: ***'],
    [echo((text) => `不是${text}`), { A: '密码abc' }, 'a: 不是***'],
    [
      echo((text) => `no such host as ${new URL(text).host}`),
      { A: 'pg://me:pw@db.example/x' },
      'a: no such host as ***',
    ],
    [echo((text) => `took ${Number(text).toLocaleString('en')}ms`), { A: '70123' }, 'a: took ***ms'],
  ])('keeps its own words, and no value (%#)', (schema, env, message) => {
    expect(errorOf(schema, env).diagnostics.map((one) => one.message)).toEqual([message])
  })

  test.each([
    ['a record', z.object({ a: json.pipe(z.record(z.string(), z.number())) })],
    ['a strict object', z.object({ a: json.pipe(z.strictObject({})) })],
    [
      'the whole output',
      z
        .object({ a: json })
        .transform(({ a }) => a)
        .pipe(z.record(z.string(), z.number())),
    ],
    [
      'what is thrown',
      v.object({
        a: v.pipe(
          v.string(),
          v.transform((text) => JSON.parse(text.slice(2))),
        ),
      }),
    ],
    ['an object of ArkType', type({ a: type('string.json.parse').to({ '[string]': 'number' }) })],
  ])('shows no key of a variable that becomes %s', (_, schema) => {
    const error = errorOf(schema, { A: '{"sk_123456":"x"}' })
    expect(error.name).toBe('MdConfigError')
    expect(error.stack + JSON.stringify(error.diagnostics.map(({ message, hint }) => [message, hint]))).not.toMatch(
      /\bsk_|123456/,
    )
  })
})

test('an asynchronous schema is masked too', async () => {
  await expect(inModule(yup.object({ a: yup.number() }), { A: 'hunter' })).rejects.toThrow(
    /a must be a `number` type, but the final value was: `NaN` \(cast from the value `"\*\*\*"`\)/,
  )
})

test('under MDCONFIG_DEFER, a key that only the schema adds throws when the stand-in is refused', async () => {
  const project = createProject(
    {
      'app.config.md': '<!-- mdconfig variables schema=./app.schema.js -->\n- key: ${KEY}',
      'app.schema.js': `import { z } from 'zod'
        export default z.object({ key: z.uuid(), retries: z.number().default(3) })`,
      'main.js': "import config from './app.config.md'\nconsole.log('loaded')\nconsole.log(config.retries)",
    },
    ['zod'],
  )
  const env = { MDCONFIG_DEFER: '1' }
  const { stdout, stderr } = await project.run(process.execPath, ['--import', 'mdconfig/register', 'main.js'], { env })
  expect([stdout, stderr]).toEqual(['loaded\n', expect.stringContaining('KEY is not set')])
})
