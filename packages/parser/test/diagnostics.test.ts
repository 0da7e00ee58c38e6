import { expect, test } from 'vitest'
import { formatDiagnostic, formatDiagnostics, MdConfigError, parse, parseDocument } from '../src/index.ts'

const shown = (source, options) => formatDiagnostics(parseDocument(source, options).diagnostics)

test('an error shows the place, the cause, both lines and the fix', () => {
  const source = '## Server\n\n- host: a\n- port: 3000\n\n\n\n\n- port: 8080\n'
  expect(
    shown(source, { file: 'app.config.md' }),
  ).toBe(`app.config.md:9:3 error duplicate-key: "port" is set twice in "Server"
  4 | - port: 3000
    |   ---- first set here
  9 | - port: 8080
    |   ^^^^
  hint: remove one, or rename it`)
})

test.each([
  ['- port:80', '- port: 80'],
  ['files: src/*.js,lib/*.js', 'files: `src/*.js,lib/*.js`'],
  ['port: 80 # for HTTP', 'port: 80 *for HTTP*'],
  ['#Server', '# Server'],
  ['- >=18', '- `>=18`'],
])("the hint for %j is the user's own line, corrected", (source, corrected) => {
  expect(parseDocument(source).diagnostics[0].hint.endsWith(`: ${corrected}`)).toBe(true)
  expect(parseDocument(corrected).diagnostics).toEqual([])
})

test('marks line up under tabs and wide characters', () => {
  expect(shown('-\t名称:值').split('\n').slice(1, 3)).toEqual(['  1 | -    名称:值', '    |          ^'])
})

test('a long line is cropped round the place', () => {
  const [, line, marks] = shown(`a: ${'x '.repeat(500)}b*c*d${' y'.repeat(500)}`).split('\n')
  expect(line).toMatch(/^ {2}1 \| ….{100}…$/)
  expect(line.slice(marks.indexOf('^'), marks.length)).toBe('b*c*d')
})

test('no control character of the file or its name reaches the terminal', () => {
  const text = shown('\u001b[2J\u202e\u009b: 1\n\u001b[2J\u202e\u009b: 2', { file: 'a\u0007.md' })
  expect(text).toContain('␛[2J')
  expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u)
})

test('repeats of one warning are summed up, and the records keep them all', () => {
  const source = Array.from({ length: 50 }, (_, index) => `k${index}:v`).join('\n')
  expect(parseDocument(source).diagnostics).toHaveLength(50)
  expect(shown(source).match(/warning no-space/g)).toHaveLength(3)
  expect(shown(source)).toContain('and 47 more like it, on lines 4, 5,')
})

test('colour is used only when asked for', () => {
  const [diagnostic] = parseDocument('a:1').diagnostics
  expect(formatDiagnostic(diagnostic, { color: true })).toContain('\u001b[33m')
  expect(formatDiagnostic(diagnostic)).not.toContain('\u001b')
})

test('one run reports every error, and parse throws them all', () => {
  const source = 'a: 1\na: 2\n\n## b\n\n| c |\n|---|\n| 1 | 2 |\n'
  expect(() => parse(source)).toThrow(MdConfigError)
  expect(() => parse(source)).toThrow(/^2:1 error duplicate-key.*8:7 error extra-cell/s)
})

test('a pair that turns out to be a plain item keeps no warning about pairs', () => {
  expect(parseDocument('- localhost\n- db:5432').diagnostics.map(({ code }) => code)).toEqual(['mixed-list'])
})
