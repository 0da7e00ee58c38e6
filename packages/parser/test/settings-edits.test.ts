import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createProject, printed, SETTINGS } from '../../../test/support/project.mjs'
import { remove, set } from '../src/edit.ts'
import { parse } from '../src/index.ts'
import { EditError } from '../src/write/edit/change-data.ts'
import { fuzz, hostileText } from './generate.ts'

const page = (rows, header = 'Setting | Type | Default', option = 'settings=only') =>
  `<!-- mdconfig ${option} -->\n\n${[header, header.replace(/\w+/g, '---'), ...rows].map((row) => `| ${row} |\n`).join('')}`

test.each([
  ['port', '`80` (http)', 81, '`81` (http)'],
  ['port', '', 81, '`81`'],
  ['port', '**required**', 81, '`81`'],
  ['port', '_(any free one)_', 81, '`81` _(any free one)_'],
  ['string', 'the name of the host', 'a', '`a` (the name of the host)'],
  ['duration', '5s', 120_000, '`2m`'],
  ['string[]', '`[]`', ['a|b'], '`["a\\|b"]`'],
  ['-', 'x', '7', '`"7"`'],
  ['string', 'x', '', '`""`'],
  ['string', 'x', '<a>', '`"<a>"`'],
])('set makes the default of a %s, %j, into %j', (type, old, value, cell) => {
  const row = (text) => page([`A | ${type} | ${text}`.trim()])
  expect(set(row(old), ['A'], value)).toBe(row(cell))
})

test('set refuses what the type does not take', () => {
  expect(() => set(page(['A | port | `80`']), ['A'], 70_000)).toThrow(EditError)
})

test('set adds a Default column, and a row', () => {
  expect(set(page(['A | port'], 'Setting | Type'), ['A'], 1)).toBe(page(['A | port | `1`']))
  expect(set(page(['db.a | - | 1', 'b | - | 2']), ['db', 'c'], true)).toBe(
    page(['db.a | - | 1', '`db.c` |  | `true`', 'b | - | 2']),
  )
})

test('set and remove reach inside a default that is JSON', () => {
  const source = page(['db | object | `{"a":1}`', 'db.b | - | 2', 'L | - | `[1]`'])
  expect(set(source, ['db', 'a'], 3)).toBe(source.replace('"a":1', '"a":3'))
  expect(remove(source, ['db', 'a'])).toBe(source.replace('"a":1', ''))
  expect(set(source, ['L', 1], 2)).toBe(source.replace('[1]', '[1,2]'))
})

test('a key that a row only describes is changed where the page sets it, and goes with its row', () => {
  const source = `${page(['size | int | -', 'B | - | -'], undefined, 'settings')}\n- size: 1\n- name: x\n`
  expect(set(source, ['size'], 2)).toBe(source.replace('size: 1', 'size: 2'))
  expect(set(source, ['name'], 'y')).toBe(source.replace('name: x', 'name: y'))
  expect(remove(source, ['size'])).toBe(source.replace(/.*size.*\n/g, ''))
})

test('remove takes each row of a name, with or without a default', () => {
  const rows = ['A | - | -', 'db.a | - | 1', 'A | - | -', 'B | - | 1']
  expect(remove(page(rows), ['A'])).toBe(page([rows[1], rows[3]]))
  expect(remove(page(rows), ['db', 'a'])).toBe(page(rows.toSpliced(1, 1)))
})

test('any text is either written so that it reads back, or refused', () => {
  let written = 0
  const holds = (text) => {
    try {
      expect(parse(set(page(['A | string | x']), ['A'], text), { strict: 'all' })).toEqual({ A: text })
      written++
    } catch (thrown) {
      if (!(thrown instanceof EditError)) throw thrown
    }
  }
  fc.assert(fc.property(hostileText, holds), fuzz(300))
  expect(written).toBeGreaterThan(fuzz(300).numRuns / 3)
})

test("the commands read a text by the row's type, in a layer too, and keep the table aligned", async () => {
  const FILE = 'env.config.md'
  const project = createProject({
    [FILE]: SETTINGS.replace('only', 'only environments=live'),
    'env.config.live.md': '',
  })
  const run = (...args) => project.cli(args[0], FILE, ...args.slice(1))
  expect(await run('set', 'LOG_LEVEL', 'loud')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('LOG_LEVEL takes one of debug, info, error, not "loud"'),
  })
  expect(await run('get', 'SMTP_PORT')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: 'mdconfig: SMTP_PORT is not set\n',
  })
  for (const args of [
    ['set', 'ADMINS', 'ann, bo'],
    ['set', 'WORKERS', '4'],
    ['set', 'SMTP_PORT', '25', '--environment', 'live'],
    ['remove', 'DATABASE_URL'],
  ])
    expect(await run(...args)).toMatchObject({ status: 0, output: '' })
  expect(project.read('env.config.live.md')).toBe('- SMTP_PORT: 25\n')
  expect(
    new Set(
      project
        .read(FILE)
        .match(/^\|.*/gm)
        .map(({ length }) => length),
    ).size,
  ).toBe(1)
  expect(printed(await run('print', '--environment', 'live'))).toEqual({
    PORT: 3000,
    LOG_LEVEL: 'info',
    ADMINS: ['ann', 'bo'],
    SMTP_PORT: 25,
    WORKERS: 4,
  })
})
