import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, ROOT } from '../../../test/support/project.mjs'
import { codesOf } from '../src/base/diagnostics/lookup.ts'
import { compile } from '../src/compile.ts'
import { formatDiagnostics, parseDocument } from '../src/index.ts'

const pages = [
  'README.md',
  'SECURITY.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .map((name) => `docs/${name.replaceAll('\\', '/')}`)
    .filter((page) => page.endsWith('.md') && !page.includes('/node_modules/')),
]
const read = (page) => readFileSync(join(ROOT, page), 'utf8')

/** Each `md` block, with the fenced block that follows it, if only a short line of text lies between them. */
function examplesOf(text) {
  const pattern = /^(`{3,})md\n(.*?)^\1\n(?:\n(?:[^`#\n][^\n]*\n\n)?```(json|text|ts generated)\n(.*?)^```\n)?/gms
  return Array.from(text.matchAll(pattern), ([, , source, language, result]) => ({ source, language, result }))
}

const examples = pages
  .filter((page) => page !== 'docs/diagnostics.md')
  .flatMap((page) => examplesOf(read(page)).map((one) => ({ page, ...one })))

test('the manual has examples', () => {
  expect(examples.filter(({ language }) => language === 'json').length).toBeGreaterThan(10)
})

test.each(examples)('an example in $page is true: %#', ({ source, language, result }) => {
  const { value, diagnostics } = parseDocument(source, { file: 'app.config.md' })
  expect(formatDiagnostics(diagnostics)).toBe(language === 'text' ? result.trimEnd() : '')
  if (language === 'json') expect(value).toEqual(JSON.parse(result))
  if (language === 'ts generated') expect(compile(source).compiled.declaration().code).toContain(result)
})

const CODES = codesOf('error', 'warning', 'advice', 'tip')
const sections = new Map(
  read('docs/diagnostics.md')
    .split(/^### /m)
    .slice(1)
    .map((text) => [text.split('\n')[0], text]),
)
/** No short, visible text gives these by itself. */
const WITHOUT_EXAMPLE = [
  'encoding',
  'too-large',
  'too-deep',
  'too-complex',
  'schema',
  'bad-schema',
  'dropped-keys-bundled',
  'trailing-space',
  'invisible-character',
  'lookalike-key',
  'bad-layer',
  'unknown-key',
  'wrong-type',
  'missing-variable',
  'secret-in-browser',
  'near-miss-key',
  'unread-text',
  'bad-override',
  'new-key',
  'override-bundled',
  'override-skipped',
  'override-text',
  'variable-replaced',
  'ignored-in-row',
  'empty-over-map',
  'option-not-inherited',
  'damaged-variable',
  'old-name',
  'near-environment',
  'dotenv-unexpanded',
  'undeclared-layer',
]

test('docs/diagnostics.md has a section for each code, and no other', () => {
  expect([...sections.keys()].sort()).toEqual(CODES.toSorted())
})

test.each(CODES.filter((code) => !WITHOUT_EXAMPLE.includes(code)))(
  'its example of %s gives that, and its fix gives nothing',
  (code) => {
    const [, example] = /^```text\n(.*?)\n```/ms.exec(sections.get(code))
    const settings = example.startsWith('| Variable')
    const codes = [/ *║.*/g, /.*║ {0,2}/g].map((otherSide) => [
      ...new Set(parseDocument(example.replace(otherSide, ''), { settings }).diagnostics.map((one) => one.code)),
    ])
    expect(codes).toEqual([[code], []])
  },
)

test.each(pages)('the links in %s lead somewhere', (page) => {
  const slugs = (text) =>
    Array.from(text.matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const links = Array.from(
    read(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  )
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page
    return !existsSync(join(ROOT, target)) || (anchor && !slugs(read(target)).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})

test('the README has at most 900 words', () => {
  expect(read('README.md').trim().split(/\s+/).length).toBeLessThanOrEqual(900)
})

test("the README's two examples have the values, the types and the error that it shows", async () => {
  const [page, usePage, table, useTable, error] = Array.from(
    read('README.md').matchAll(/^```\w+\n(.*?)^```/gms),
    ([, code]) => code,
  )
  const typeIn = (code) => /\/\/ (\{.*\})/.exec(code)[1]
  const project = createProject({
    'app.config.md': page,
    'env.config.md': table,
    'app.mjs': `${usePage}${useTable}console.log(env.PORT)`,
    'app.ts': `${usePage.split('\n')[0]}\n${useTable}
      type Same<A, B> = [A, B] extends [B, A] ? true : false
      export const same: [Same<typeof config, ${typeIn(usePage)}>, Same<typeof env, ${typeIn(useTable)}>] = [true, true]`,
    'tsconfig.json': { compilerOptions: { strict: true, noEmit: true, module: 'preserve', types: [] } },
  })
  const start = (env) => project.run(process.execPath, ['--import', 'mdconfig/register', 'app.mjs'], { env })
  expect((await start({ DATABASE_URL: 'pg://db', PORT: '' })).stdout).toBe('8080\n3000\n')
  expect((await start({ DATABASE_URL: undefined })).stderr).toContain(error.trimEnd())
  await project.cli('types')
  expect(await project.node(join(ROOT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, output: '' })
})
