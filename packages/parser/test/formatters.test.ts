import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { format, getFileInfo, resolveConfig } from 'prettier'
import { expect, test } from 'vitest'
import { createProject, ROOT } from '../../../test/support/project.mjs'
import { parse, parseDocument } from '../src/index.ts'
import { afterMarkdownlint } from './formatters.ts'

const advice = readFileSync(join(ROOT, 'docs/format.md'), 'utf8').split('## Formatters')[1]
const settingsIn = (language) => advice.split(`\`\`\`${language}\n`)[1].split('```')[0]
const readValue = (source) => parseDocument(source).value
const TEXT = '<!-- mdconfig paragraphs=text -->\n\n## prompt\n\nBe *brief*, see https://a.example\n* no prices\n'

test.each([
  ['always', 'host: a\nport: 80\n'],
  ['never', 'host: a\nport: 80\n'],
  ['preserve', '## body\n\n```json\n{"a":1}\n```\n'],
])("the docs' settings stop Prettier with proseWrap=%s from changing %j", async (proseWrap, source) => {
  const formatted = async (settings) => {
    const project = createProject({ '.prettierrc': JSON.stringify({ proseWrap, ...settings }) })
    const filepath = join(project.root, 'src/app.config.md')
    return readValue(await format(source, { ...(await resolveConfig(filepath)), filepath }))
  }
  expect(await formatted({})).not.toEqual(parse(source))
  expect(await formatted(JSON.parse(settingsIn('json')))).toEqual(parse(source))
})

test('Prettier respells a section of text, unless .prettierignore names the file', async () => {
  expect(parse(await format(TEXT, { parser: 'markdown' })).prompt).toContain('_brief_')
  const { root } = createProject({ '.prettierignore': 'prompts.config.md\n' })
  const info = await getFileInfo(join(root, 'prompts.config.md'), { ignorePath: join(root, '.prettierignore') })
  expect(info.ignored).toBe(true)
})

test.each([
  '## Hello!\n\n- a: 1\n',
  '- prompt: `> `\n',
  '## make\n\n```make\nall:\n\techo\n```\n',
  '## run\n\n```sh\n$ ls\n```\n',
  TEXT,
])("the docs' comment stops markdownlint from changing %j", (source) => {
  const fixed = (text) => readValue(afterMarkdownlint(text))
  expect(fixed(source)).not.toEqual(parse(source))
  expect(fixed(`${settingsIn('md')}\n${source}`)).toEqual(parse(source))
})
