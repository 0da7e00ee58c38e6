import { expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { startEditor } from './editor.mjs'

const [APP, LAYER] = ['app.config.md', 'app.config.live.md']
const BODY =
  '\n\n- name: a\n\n## server\n\n- host: a\n- port: 80\n- tls\n  - cert: a\n  - key: b\n\n### logs\n\n- level: a'
const start = (files) =>
  startEditor(
    createProject({ [APP]: `<!-- mdconfig values=typed environments=live -->${BODY}`, [LAYER]: '', ...files }),
  )

async function marked(editor, name, text) {
  editor.type(name, text)
  await expect.poll(() => editor.diagnostics(name)).toBeDefined()
  return editor.diagnostics(name).map(({ range, severity }) => [text.split('\n')[range.start.line], severity])
}

test('a half-typed key in a layer marks only its own line', async () => {
  const editor = await start()
  for (const text of [
    '## server\n\n- host: b\n- po',
    '## server\n\n- po',
    '## server\n\n- po\n- host: b\n\n### logs\n\n- level: b',
    '- po\n\n## server\n\n- host: b',
    '- name: b\n- po',
    '## server\n\n- tls\n  - cert: b\n  - po',
  ])
    expect(await marked(editor, LAYER, text), text).toEqual([[expect.stringMatching(/- po$/), 1]])
  expect(await marked(editor, LAYER, '- nme: b\n\n## server\n\n- po')).toEqual([
    ['- nme: b', 1],
    ['- po', 1],
  ])
})

test.each(['<!-- mdconfig settings=on -->', '<!-- mdconfig vari -->', '<!-- mdconfig values='])(
  'the unfinished %s marks only itself',
  async (comment) => {
    expect(await marked(await start(), APP, `${comment}\n\n- a: \${A}\n\n| Variable |\n| - |\n| B |`)).toEqual([
      [comment, 1],
    ])
  },
)

test('the options export and dotenv are completed and described', async () => {
  const editor = await start({})
  editor.type(APP, '<!-- mdconfig  -->')
  expect(await editor.labels(APP, 'mdconfig ')).toEqual(expect.arrayContaining(['export', 'dotenv']))
  editor.type(APP, '<!-- mdconfig export=function dotenv -->\n\nNo export here.')
  expect(await editor.labels(APP, 'export=')).toEqual(['object', 'function'])
  const hover = async (after) => (await editor.ask('hover', APP, after))?.contents.value
  expect(await hover('exp')).toContain('a function that loads it')
  expect(await hover('=func')).toContain('a function that loads it')
  expect(await hover('dot')).toBe('dotenv: whether .env files are read')
  expect(await hover('No exp')).toBeUndefined()
})

test('a path in the options comment is completed', async () => {
  const editor = await start({ 'base.md': '', 'a.ts': '', 'lib/deep.md': '' })
  const labels = (option) => {
    editor.type(APP, `<!-- mdconfig ${option} -->`)
    return editor.labels(APP, option)
  }
  expect(await labels('extends=./')).toEqual([LAYER, 'base.md', 'lib/'])
  expect(await labels('extends=./lib/d')).toEqual(['deep.md'])
  expect(await labels('schema=./')).toEqual(['a.ts', 'lib/'])
  expect(await labels('extends=')).toEqual(['./', '../'])
})
