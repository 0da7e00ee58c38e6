import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { createProject, printed } from '../../../test/support/project.mjs'
import { remove, set } from '../src/edit.ts'
import { parse, stringify } from '../src/index.ts'
import { convert } from '../src/write/convert/convert.ts'
import { FUZZ_TIMEOUT, fuzz } from './generate.ts'

const EDITION = { edition: 2027 }
const read = (source, options) => parse(source, { ...EDITION, ...options, env: {}, strict: true })

const key = fc.constantFrom('variable', 'Setting', 'name', 'default', 'type', 'Env. name', '默认', 'Note', 'a')
const scalar = fc.constantFrom('auto', 'PORT', 'DB_HOST', '80', 'true', 'Note: a sentence.', '# Title', 80, false)
const mapOf = (value) => fc.array(fc.tuple(key, value), { minLength: 1, maxLength: 3 }).map(Object.fromEntries)
const rows = fc
  .tuple(fc.uniqueArray(key, { minLength: 1, maxLength: 3 }), fc.array(scalar, { minLength: 2, maxLength: 3 }))
  .map(([keys, cells]) => cells.map((cell) => Object.fromEntries(keys.map((name) => [name, cell]))))
const value = fc.oneof(scalar, rows, mapOf(fc.oneof(scalar, rows)))

describe('stringify', () => {
  test('writes no comment, and no table that would be read as settings', () => {
    expect(stringify({ port: 80, id: '80' }, EDITION)).toBe('- port: 80\n- id: `80`\n')
    expect(stringify([{ a: 1 }, { a: 2 }], EDITION)).toMatch(/^\| a/)
    expect(stringify([{ variable: 'A' }, { variable: 'B' }], EDITION)).not.toMatch(/<!--|\|/)
  })

  test('writes what the edition reads back', { timeout: FUZZ_TIMEOUT }, () => {
    const others = fc.record(
      { values: fc.constantFrom('string', 'json'), settings: fc.constantFrom(false, true, 'only') },
      { requiredKeys: [] },
    )
    const holds = (data, options) => {
      expect(read(stringify(data, { ...EDITION, ...options }), options)).toEqual(data)
    }
    fc.assert(fc.property(fc.oneof(rows, mapOf(value)), others, holds), fuzz(300))
  })
})

describe('set and remove', () => {
  test.each([
    ['a title and a sentence', '# App\n\nNote: only prose.\n', {}],
    ['a list', '# App\n\nNote: only prose.\n\n- port: 80\n', { port: 80 }],
    ['sections', '# App\n\n## db\n\n- port: 80\n', { db: { port: 80 } }],
  ])('change only their key in a page with %s', { timeout: FUZZ_TIMEOUT }, (_, source, before) => {
    const holds = (name, data) => {
      const edited = set(source, [name], data, EDITION)
      expect(read(edited)).toEqual({ ...before, [name]: data })
      expect(read(remove(edited, [name], EDITION))).toEqual(before)
    }
    fc.assert(fc.property(key, value, holds), fuzz(100))
  })

  test('write a word in backticks, and keep a word that was no default as a note', () => {
    const source = '| Variable | Default |\n| - | - |\n| A | 1.x |\n| B | Random |\n'
    const edited = set(set(source, ['A'], 'auto', EDITION), ['B'], 'Hi {name}', EDITION)
    expect(edited).toContain('`Hi {name}` (Random)')
    expect(read(edited)).toEqual({ A: 'auto', B: 'Hi {name}' })
  })

  test('find the names in a later column', () => {
    const options = { ...EDITION, settings: 'only' }
    const source = '| Purpose | Variable | Default |\n| - | - | - |\n| Port | `A` | `1` |\n'
    const edited = set(source, ['B'], 2, options)
    expect(read(edited, options)).toEqual({ A: 1, B: 2 })
    expect(read(remove(edited, ['A'], options), options)).toEqual({ B: 2 })
  })
})

describe('convert', () => {
  test('writes a settings table that the edition reads without advice', async () => {
    const env = '# Required\nAPI_URL=https://your-app.example.com\n\nMODE=auto\nHELLO="Hi {name}"\nBot_Id=7\n'
    const markdown = await convert(env, 'env', { ...EDITION, settings: true })
    expect(markdown).not.toContain('<!--')
    expect(parse(markdown, { ...EDITION, strict: 'all', env: { API_URL: 'https://a.example' } })).toEqual({
      API_URL: 'https://a.example',
      MODE: 'auto',
      HELLO: 'Hi {name}',
      Bot_Id: 7,
    })
  })

  test.each([
    [EDITION, ['a.json'], '- port'],
    [EDITION, ['a.json', '--values', 'string'], '<!-- mdconfig values=typed -->'],
    [EDITION, ['.env', '--settings'], '| Variable'],
    [{ ...EDITION, settings: false }, ['.env', '--settings'], '<!-- mdconfig settings=only -->'],
    [{}, ['a.json', '--edition', '2027'], '<!-- mdconfig edition=2027 -->'],
    [{}, ['.env', '--settings=only', '--edition', '2027'], '<!-- mdconfig edition=2027 settings=only -->'],
  ])('in a project with %j, %j reads back', async (mdconfig, args, start) => {
    const project = createProject({ 'package.json': { mdconfig }, 'a.json': { port: 80, id: '7' }, '.env': 'A_B=1\n' })
    const { stdout } = await project.cli('convert', ...args)
    expect(stdout.slice(0, start.length)).toBe(start)
    project.write({ 'a.config.md': stdout })
    const expected = args[0] === '.env' ? { A_B: 1 } : { port: 80, id: '7' }
    expect(printed(await project.cli('print', 'a.config.md'))).toEqual(expected)
  })
})
