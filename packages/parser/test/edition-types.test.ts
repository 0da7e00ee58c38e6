// biome-ignore-all lint/suspicious/noTemplateCurlyInString: These are a config's variables.

import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { set } from '../src/edit.ts'
import { typeCompletions } from '../src/editor/type-completions.ts'
import { parse, parseDocument } from '../src/index.ts'
import { loadConfig } from '../src/node.ts'
import { readSource } from '../src/resolve/read-source.ts'

const COMMENT = '<!-- mdconfig edition=2027 variables -->\n\n'
const page = (cells, headers = 'Type | Default') =>
  `${COMMENT}| Variable | ${headers} |\n| - | ${headers.replace(/\w+/g, '-')} |\n| \`A\` | ${cells} |\n`
const codesOf = (source) => parseDocument(source, { env: {} }).diagnostics.map((item) => item.code)

function inModule(source, env) {
  const { code } = compile(source).compiled.module({ target: 'commonjs' })
  const module = { exports: undefined }
  new Function('module', 'globalThis', code)(module, { process: { env, getBuiltinModule: process.getBuiltinModule } })
  return module.exports
}

const ONE_TO_16 = ['1..16', '(1..16)', '1-16', '(1–16)', '1 to 16', '>= 1, <= 16', '(> 0, < 17)', '≥ 1 ≤ 16', '`1..16`']

describe.each([
  ['parse', (source, env) => parse(source, { env })],
  ['a module', inModule],
])('in %s', (_, load) => {
  test.each([
    ...ONE_TO_16.map((range) => [`integer ${range}`, { 1: 1, 16: 16 }, ['0', '17']]),
    ['number -1.5..', { '-1.5': -1.5 }, ['-2']],
    ['port ..1023', { 80: 80 }, ['1024']],
    ['1-16', { 2: 2 }, ['17']],
    ['integer[] 1..3', { '1,3': [1, 3] }, ['1,4']],
    ['string 2..3', { ' a': ' a', '😀😀😀': '😀😀😀' }, ['a', 'abcd']],
    ['secret 3..', { abc: 'abc' }, ['ab']],
    ['secret url', { 'pg://h/db': 'pg://h/db' }, ['hunter2']],
    ['integer (secret, 1-5)', { 5: 5 }, ['6']],
    ['secret json', { '[1]': [1] }, ['{']],
    ['url', { 'http://a:1': 'http://a:1', 'file:./a.db': 'file:./a.db' }, ['localhost:3000', 'a.example:80/b']],
    ['host', { db_1: 'db_1', '::1': '::1', '10.0.0.1': '10.0.0.1' }, ['a:80', '1.2.3.256', 'a b', 'a/b', '-a']],
    ['email', { 'a+b@c.example': 'a+b@c.example' }, ['a', 'a@', 'a@b@c', 'A <a@b.example>']],
    ['duration', { 0: 0, '2s': 2000 }, ['5']],
    ['duration 1s..5m', { '5m': 300_000 }, ['999ms', '6m']],
    ['duration (seconds) 1..60', { 60: 60_000, '1m': 60_000 }, ['61']],
    ['string or empty 2..', { '': '', ab: 'ab' }, ['a']],
    ['整数', { 3: 3 }, ['3.5']],
    ['数组', { 'a,b': ['a', 'b'] }, ['[1]']],
  ])('%s', (type, valid, invalid) => {
    const source = page(`${type} | `)
    expect(codesOf(source)).toEqual([])
    for (const [A, value] of Object.entries(valid)) expect(load(source, { A }).A).toEqual(value)
    for (const A of invalid) expect(() => load(source, { A })).toThrow('A is not valid')
  })

  test.each([
    ['integer | 1 | 16', 'Type | Min | Max'],
    ['`4` | 1 | 16', 'Default | Minimum | Maximum'],
    ['integer | `1` to `16`', 'Type | Values'],
  ])('a range in other columns: %s', (cells, headers) => {
    expect(load(page(cells, headers), { A: '16' }).A).toBe(16)
    expect(() => load(page(cells, headers), { A: '17' })).toThrow('from 1 to 16')
  })

  test('an object merges into its default', () => {
    const source = page('object | `{"a":{"b":1,"c":[1]},"d":2}`')
    expect(load(source, { A: '{"a":{"c":[3]},"e":4}' }).A).toEqual({ a: { b: 1, c: [3] }, d: 2, e: 4 })
  })

  test('a missing variable in a key that a merge keeps is still an error', () => {
    const source = `${page('object | ')}\n- A:\n  - b: \${B}\n`
    expect(() => load(source, { A: '{"c":1}' })).toThrow('B is not set')
    expect(load(source, { A: '{"b":1}' }).A).toEqual({ b: 1 })
  })
})

test.each([
  'boolean 1..2',
  'url (1-5)',
  'integer 16..1',
  'integer 1s..5m',
  'duration 1..5',
  'duration 1kb..',
  'string 1.5..',
  '`a` \\| `b` (1-2)',
])('the range in %s is reported', (type) => {
  expect(codesOf(page(`${type} | `))).toEqual(['unclear-range'])
})

test.each(['integer 1...', 'url or empty', 'secret thing'])('the type %s is reported', (type) => {
  expect(codesOf(page(`${type} | `))).toContain('unclear-type')
})

test('a range holds for a default and a layer', () => {
  expect(codesOf(page('integer 1..16 | `40`'))).toEqual(['unclear-default'])
  const project = createProject({
    'a.md': page('duration (seconds) 1..60 | `4`').replace('variables', 'environments=good,bad'),
    'a.good.md': '- A: 60\n',
    'a.bad.md': '- A: 61\n',
  })
  const load = (environment) => loadConfig(project.path('a.md'), { env: {}, environment })
  expect(load('good').A).toBe(60_000)
  expect(() => load('bad')).toThrow('from 1s to 1m')
})

test('without the edition, a range is a note and the new words are unknown', () => {
  const released = (cells) => page(cells).replace('edition=2027', 'settings')
  expect(parse(released('integer (1-16) | '), { env: { A: '99' } })).toEqual({ A: 99 })
  expect(parse(released('duration | '), { env: { A: '99' } })).toEqual({ A: 99 })
  expect(codesOf(released('email | '))).toContain('unclear-type')
})

test('set writes a duration with its unit in a layer, and env shows the rules', async () => {
  const rows = `${page('duration (seconds) | `4`')}| \`KEY\` | secret 32.. | |\n`
  const project = createProject({
    'a.config.md': rows.replace('variables', 'environments=live'),
    'a.config.live.md': '- A: 1\n',
  })
  await project.cli('set', 'a.config.live.md', 'A', '90')
  expect(readFileSync(project.path('a.config.live.md'), 'utf8')).toBe('- A: 90s\n')
  expect((await project.cli('env', 'a.config.md')).stdout).toContain('at least 32 characters long')
})

test('the editor completes the new type words only in the edition', () => {
  const labels = (source) => typeCompletions(readSource(source, {}).format).map((item) => item.label)
  expect(labels(COMMENT)).toEqual(expect.arrayContaining(['email', 'host[]', 'secret url', 'string or empty']))
  expect(labels('')).not.toContain('email')
})

test('a rejected edit states the rule, and does not repeat a secret', async () => {
  expect(() => set(page('integer 1..16 | `4`'), ['A'], 99)).toThrow(/whole number.*16/)
  const project = createProject({ 'a.config.md': page('secret url | ') })
  const { stderr } = await project.cli('set', 'a.config.md', 'A', 'hunter2')
  expect(stderr).toContain('a URL with a scheme')
  expect(stderr).not.toContain('hunter2')
})

test('a row of a base without the edition keeps its own rules, and an override obeys a range', () => {
  const project = createProject({
    'base.config.md': '<!-- mdconfig settings -->\n\n| Variable | Type |\n| - | - |\n| `OLD` | duration |\n',
    'a.config.md': `${page('duration 1s..5m | `30s`').replace('variables', 'extends=./base.config.md')}| B | duration | |\n`,
  })
  const load = (options) => loadConfig(project.path('a.config.md'), { env: {}, ...options })
  expect(load({ env: { OLD: '5' } })).toEqual({ OLD: 5, A: 30_000 })
  expect(() => load({ env: { B: '5' } })).toThrow('with a unit')
  expect(() => load({ overrides: [{ A: '6m' }] })).toThrow(/wrong-type.*5m/s)
})

test('the declaration shows the rules of a row, and an unknown type lists the new ones', () => {
  expect(compile(page('integer 1..16 | `4`')).compiled.declaration().code).toMatch(/\/\*\*[\s\S]*16[\s\S]*\*\/\s+A:/)
  expect(parseDocument(page('colour | ')).diagnostics[0].hint).toContain('email, host')
})
