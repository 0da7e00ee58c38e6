import { expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { startEditor } from './editor.mjs'

const APP = 'app.config.md'
const MARK = '\ufeff'

test('every place on line 1 counts a byte-order mark that the editor has', async () => {
  const files = { 'package.json': { mdconfig: { keys: 'camel' } }, 'base.md': `${MARK}- port: 1` }
  const editor = await startEditor(createProject(files))
  const textAt = (range) => editor.textAt(APP, range)
  editor.type(APP, `${MARK}- host:a\n- port:1\n`)
  const [first, second] = await editor.shows(APP, 'no-space', 'no-space')
  const [fix, ...others] = await editor.ask('codeAction', APP, 'host')
  const all = others.find(({ kind }) => kind === 'source.fixAll.mdconfig')
  expect(editor.fixed(APP, fix)).toBe(`${MARK}- host: a\n- port:1\n`)
  expect(editor.fixed(APP, all)).toBe(`${MARK}- host: a\n- port: 1\n`)
  expect(first.range.start.character).toBe(second.range.start.character + 1)

  editor.type(APP, `${MARK}- host: a\n- host: b\n`)
  const [twice] = await editor.shows(APP, 'duplicate-key')
  expect(textAt(twice.relatedInformation[0].location.range)).toBe('host')

  editor.type(APP, `${MARK}- Host: a\n`)
  expect(textAt((await editor.ask('hover', APP, 'Host')).range)).toBe('- Host: a')
  expect(textAt((await editor.ask('documentSymbol', APP))[0].selectionRange)).toBe('Host')
  expect((await editor.ask('semanticTokens/full', APP)).data.slice(0, 3)).toEqual([0, 3, 4])
  expect((await editor.ask('inlayHint', APP))[0].position).toEqual({ line: 0, character: 7 })

  editor.type(APP, `${MARK}<!-- mdconfig values=ty -->`)
  const typed = (await editor.ask('completion', APP, '=ty')).find(({ label }) => label === 'typed')
  expect(editor.edited(APP, [typed.textEdit])).toBe(`${MARK}<!-- mdconfig values=typed -->`)

  // An editor that has yet to open a file is taken to drop its mark, as most do.
  editor.type(APP, '<!-- mdconfig extends=./base.md -->\n\n- port: 2')
  expect((await editor.ask('definition', APP, 'port')).range.start).toEqual({ line: 0, character: 2 })
  editor.type('base.md')
  expect(editor.textAt('base.md', (await editor.ask('definition', APP, 'port')).range)).toBe('port')
})
