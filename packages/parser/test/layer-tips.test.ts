import { expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { applyFix } from '../src/edit.ts'
import { loadConfig } from '../src/node.ts'

/** Under `strict=all`, which no tip may fail. */
function load(files, options) {
  const project = createProject(files)
  const tips = []
  const value = loadConfig(project.path('app.config.md'), {
    env: {},
    strict: 'all',
    onWarning: (tip) => tips.push(tip),
    ...options,
  })
  return { value, tips, codes: tips.map(({ code }) => code) }
}
const layered = (base, layer) => ({
  'app.config.md': `<!-- mdconfig values=typed variables environments=production -->\n\n${base}`,
  'app.config.production.md': layer,
})
const live = (base, layer) => load(layered(base, layer), { environment: 'production' })

test("a plain value over a variable names the table's row as the cure", () => {
  const { value, tips } = live('- port: ${PORT:-80}\n- host: ${HOST:-a}', '- port: 81\n- host: ${HOST:-b}')
  expect(value).toEqual({ port: 81, host: 'b' })
  expect(tips).toMatchObject([
    {
      code: 'variable-replaced',
      line: 1,
      message: expect.stringContaining('PORT is not read'),
      hint: expect.stringContaining('row in a settings table'),
    },
  ])
})

test('{} over a map with keys is said to do nothing', () => {
  expect(live('- a\n  - b: 1\n- c: {}', '- a: {}\n- c: {}')).toMatchObject({
    value: { a: { b: 1 } },
    codes: ['empty-over-map'],
  })
})

test.each([
  ['production ', 2, []],
  ['Production', 1, ['near-environment']],
  ['prodution', 1, ['near-environment']],
  ['development', 1, []],
])('NODE_ENV=%j gives %i, with %j', (NODE_ENV, a, codes) => {
  const result = load(layered('a: 1', 'a: 2'), { env: { NODE_ENV } })
  expect(result).toMatchObject({ value: { a }, codes })
  expect(JSON.stringify(result.tips)).not.toContain(`"${NODE_ENV}`)
})

test("check names a layer's file that no comment declares", async () => {
  const project = createProject({
    ...layered('a: 1', ''),
    'app.config.staging.md': 'a: 2',
    'README.md': '',
    'README.fr.md': '',
  })
  const { status, stdout } = await project.cli('check', '--strict=all', 'app.config.md', 'README.md')
  expect([status, stdout.match(/warning undeclared-layer: \S+/g)]).toEqual([
    0,
    ['warning undeclared-layer: app.config.staging.md'],
  ])
})

test('a file that lacks the options of its base is told so, with a fix', () => {
  const base = { 'base.md': '<!-- mdconfig values=typed variables -->\n\n- port: 1' }
  const page = '<!-- mdconfig extends=./base.md -->\n\n- port: 2\n- pw: `${PW}`\n- [ ] debug'
  const { value, tips } = load({ ...base, 'app.config.md': page })
  expect([value, tips.map(({ code, line }) => `${code} ${line}`)]).toEqual([
    { port: 2, pw: '${PW}', debug: 'false' },
    ['option-not-inherited 4', 'option-not-inherited 5'],
  ])
  const fixed = tips.reduce((text, { fixes }) => applyFix(text, fixes[0]), page)
  expect(load({ ...base, 'app.config.md': fixed }, { env: { PW: 'x' } })).toMatchObject({
    value: { pw: 'x', debug: false },
    codes: [],
  })
  expect(load({ ...base, 'app.config.md': page.replace('ext', 'values=string variables=false ext') }).codes).toEqual([])
})

test.each([
  ['@shop/base/lib/base.md', {}],
  ['@shop/base', { exports: './lib/base.md' }],
  ['@shop/base/config', { exports: { './config': { import: './lib/base.md' } } }],
])('extends=%s is found as Node finds it', (name, manifest) => {
  const files = {
    'node_modules/@shop/base/package.json': manifest,
    'node_modules/@shop/base/lib/base.md': 'a: 1',
    'app.config.md': `<!-- mdconfig extends=${name} -->\n\nb: 2`,
  }
  expect(load(files).value).toEqual({ a: '1', b: '2' })
})

test.each([
  ['extends=absent/base.md', 'is not a Markdown file in an installed package'],
  ['extends=code', 'is not a Markdown file in an installed package'],
  ['extends=./a.md,./b.md', 'only one base'],
  ['extends=./a.md ./b.md', 'only one base'],
  ['extends=./a.md extends=./b.md', 'only one base'],
])('%s is refused', (options, message) => {
  const files = {
    'a.md': '',
    'b.md': '',
    'node_modules/code/index.js': '',
    'app.config.md': `<!-- mdconfig ${options} -->`,
  }
  expect(() => load(files)).toThrow(message)
})

test('an unknown key is offered only a key like it, and is always told of the base', () => {
  expect(() => live('- storage: 1', '- database: 2')).toThrow(/no key database\n {2}hint: .*add it to the base first/)
  expect(() => live('- storage: 1', '- storrage: 2')).toThrow(/hint: write "storage".*add it to the base first/)
})

test('a map over a boolean is called a map', () => {
  expect(() => live('- [x] tls', '- tls\n  - cert: a')).toThrow(
    /tls must be a boolean \(declared at .*\), but here it is a map/,
  )
})
