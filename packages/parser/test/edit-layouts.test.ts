import { expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { remove, set } from '../src/edit.ts'
import { parse } from '../src/index.ts'

const typed = { values: 'typed' }
const typesOf = (source) => compile(source, typed).compiled.declaration().code

test('set warns of a variable that it replaces, in a layer too, and of no other', async () => {
  const project = createProject({
    'a.config.md':
      '<!-- mdconfig values=typed variables environments=live -->\n\n- pw: ${PW}\n- port: ${PORT:-5}\n- n: 1',
    'a.config.live.md': '',
  })
  const warningOf = async (...args) => (await project.cli('set', 'a.config.md', ...args)).stderr
  expect(await warningOf('port', '6', '--environment', 'live')).toMatch(
    /warning: port held the variable PORT, which is no longer read/,
  )
  expect(await warningOf('pw', 'x')).toMatch(/the variable PW/)
  expect(await warningOf('n', '2')).toBe('')
})

test.each([
  '- a: 1\n\n## hosts _all of them_\n\n> Who may call.\n\n- x\n\nAsk first.\n',
  'a: 1\n\n## hosts _all of them_\n\nWho may call.\n\n- x\n\n> Ask first.\n',
  '## hosts _all of them_\n\n> Who may call.\n\n- x\n\nAsk first.\n\n## b\n\n- c: 1\n',
])('emptying the list of %j keeps its comments with its key', (source) => {
  for (const result of [remove(source, ['hosts', 0], typed), set(source, ['hosts'], [], typed)]) {
    expect(parse(result, typed).hosts).toEqual([])
    expect(typesOf(result)).toMatch(/all of them[^/]*Who may call[^/]*Ask first\.\s*\*\/\s*hosts/)
  }
})

test.each(['> About this file.\n', '> About this file.\n\n## a\n\n- b: 1\n'])(
  'a first key does not take the comment of %j',
  (source) => {
    const result = set(source, ['first'], 'x')
    expect([parse(result).first, result.includes('> About'), typesOf(result).includes('About')]).toEqual([
      'x',
      true,
      false,
    ])
  },
)

test('the first item of a nested numbered list can go', () => {
  expect(remove('- a:\n  1. x\n  2. y\n  3. z\n', ['a', 0])).toBe('- a:\n  1. y\n  2. z\n')
})

test.each(['', 'one\ntwo'])(
  "%j can be the first pair of a list's item, which keeps its order and comments",
  (value) => {
    const source = '- name: mail _who_  \n  to:\n  - a\n- name: post\n  to: b\n'
    const result = set(source, [0, 'name'], value)
    expect(JSON.stringify(parse(result))).toBe(
      JSON.stringify([
        { name: value, to: ['a'] },
        { name: 'post', to: 'b' },
      ]),
    )
    expect(result).toMatch(/who.*- name: post\n {2}to: b\n$/s)
  },
)

test('a pair that joins an item with hard breaks gets one', () => {
  expect(set('- a: x  \n  b: y\n', [0, 'c'], 'z')).toBe('- a: x  \n  b: y  \n  c: z\n')
})

test.each([
  [
    '## l\n\n| a | b |\n| - | - |\n| 1 | 2 |\n| 3 | 4 |\n',
    ['l', 0, 'b'],
    {
      l: [
        { a: '1', b: '' },
        { a: '3', b: '4' },
      ],
    },
  ],
  ['| a | b |\n| - | - |\n| 1 | 2 |\n', [0, 'a'], [{ a: '', b: '2' }]],
  ['|   | b |\n| - | - |\n| r | 2 |\n| s | 3 |\n', ['r', 'b'], { r: { b: '' }, s: { b: '3' } }],
])("'' in a cell of %j makes items of the table", (source, path, value) => {
  expect(parse(set(source, path, ''), { strict: 'all' })).toEqual(value)
})

test('a table with comments is not given up', () => {
  expect(() => set('| a | b |\n| - | - |\n| 1 _why_ | 2 |\n', [0, 'b'], '')).toThrow('edit the page by hand')
})

test.each([
  () => remove('## l\n\n- x\n', ['l', 0]),
  () => remove('- m\n  - a: x\n', ['m', 'a']),
  () => set('- a: x\n', ['l'], []),
  () => set('- a: x\n', ['a'], {}),
])('an untyped page that cannot hold an empty list or map names values=typed: %#', (edit) => {
  expect(edit).toThrow('values=typed')
})

test('removing a key that a layer sets names that layer, and offers no other key', async () => {
  const project = createProject({
    'a.config.md': '<!-- mdconfig environments=live -->\n\n- port: 1\n- ports: 2\n\n## open\n',
    'a.config.live.md': '- port: 3\n\n## open\n\n- own: 1',
  })
  const [both, only] = await Promise.all(['port', 'open.own'].map((path) => project.cli('remove', 'a.config.md', path)))
  expect(both.stderr).toMatch(/: the layer a\.config\.live\.md sets it too, on line 1; remove it there first\n$/)
  expect(only.stderr).toContain('only a.config.live.md sets open.own; add --environment live')
})
