import { expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { convert } from '../src/convert.ts'
import { applyFix, set } from '../src/edit.ts'
import { parse, parseDocument, stringify } from '../src/index.ts'
import { compileFile } from '../src/node.ts'

const page = (text) => `<!-- mdconfig values=typed variables -->\n\n- a: ${text}`

test.each([
  ['${A:-${B}}', { B: 'b' }, 'b'],
  ['${A:-${B:-80}}', {}, 80],
  ['${A:-${B:-80}}', { A: '1', B: 'x' }, 1],
  ['${A:-${B:-null}}', {}, null],
  ['${A:-${B:-1}0}', {}, '10'],
  ['${A:-x$${B}}', { B: 'b' }, 'x${B}'],
  ['${A:-&#36;{B}}', { B: 'b' }, '${B}'],
  ['${A:-${not one}}', {}, '${not one}'],
])('%s with %j is %j', (text, env, a) => {
  expect(parse(page(text), { env, strict: 'all' })).toEqual({ a })
})

test('a variable in a default is missing only if that is used, and is no more public than it says', () => {
  expect(() => parse(page('${A:-${B}}'))).toThrow('B is not set')
  expect(compile(page('${A:-${B}}')).compiled.variables).toEqual(['A', 'B'])
  const project = createProject({ 'a.md': page('${A:-${PATH}}').replace('variables', 'variables public=A') })
  expect(compileFile(project.path('a.md'), { runtime: 'browser' }).diagnostics).toMatchObject([
    { code: 'secret-in-browser' },
  ])
  expect(compileFile(project.path('a.md'), { runtime: 'server' }).compiled.module().code).not.toContain(
    process.env.PATH,
  )
})

test.each([
  ['${PORT:8080}', '${PORT:-8080}'],
  ['${A-x}', '${A:-x}'],
  ['${A:=x}', '${A:-x}'],
  ['${A:?why}', '${A}'],
])('%s is offered %s', (text, ours) => {
  const [{ fixes, hint }] = parseDocument(page(text)).diagnostics
  expect([applyFix(page(text), fixes[0]), hint]).toEqual([page(ours), expect.stringContaining(ours)])
})

test.each([`${page('x')}\n- b: \${a}`, `${page('x')}\n- b: \${c.d}`, '## db\n- host: x\n- url: http://${db.host}'])(
  '%j says that values cannot refer to each other',
  (source) => {
    const messages = parseDocument(source).diagnostics.map(({ message }) => message)
    expect(messages).toContainEqual(expect.stringContaining('values cannot refer to each other'))
  },
)

test('a template of the app is not a reference, and a tip can be allowed', () => {
  expect(parseDocument('- greeting: Hello ${name}').diagnostics).toEqual([])
  expect(parseDocument('- a: x${A}', { allow: ['stays-text'] }).diagnostics).toEqual([])
})

test('what we write gets no tip, and a tip refuses no edit', () => {
  expect(parseDocument(stringify({ a: 'x${A}', b: '${a}' })).diagnostics).toEqual([])
  expect(parse(set('a:\n\n```\nx\n```\n', ['a'], '${A}'))).toEqual({ a: '${A}' })
})

test('convert says that "variables" would read a variable', async () => {
  const warnings = []
  await convert('run: ${{ a }}\nport: ${PORT:-80}', 'yaml', { onWarning: (message) => warnings.push(message) })
  expect(warnings).toEqual([expect.stringMatching(/^line 2: port contains a variable.*"variables" would read it/)])
})
