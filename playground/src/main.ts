import { type Compiled, compile } from '@mdconfig/parser/compile'
import { setUpConvertDialog } from './convert-dialog.ts'
import { byId } from './dom.ts'
import { createEditor, createViewer, select, setText, underline } from './editor.ts'
import { fromFragment, toFragment } from './link.ts'
import { linkDelay, noticeTime, samples } from './playground.config.md'
import { showProblems } from './problems.ts'
import { renderPage } from './render-page.ts'
import { formatOptions, switchedOn, switchOn } from './switches.ts'
import { setUpTabs } from './tabs.ts'

const sampleTexts = import.meta.glob<string>('./samples/*.md', { query: '?raw', import: 'default', eager: true })
const sampleText = (file = samples[0]?.file): string => sampleTexts[`./samples/${file}.md`] ?? ''

const outputs = [
  { id: 'value', of: ({ value }: Compiled) => JSON.stringify(value, undefined, 2) },
  { id: 'type', of: (compiled: Compiled) => compiled.declaration().code },
  { id: 'module', of: (compiled: Compiled) => compiled.module().code },
].map((output) => ({ ...output, viewer: createViewer(byId(output.id)) }))

const picker = byId<HTMLSelectElement>('sample')
const editor = createEditor(byId('editor'), edited)
let panel = ''
let linkTimer: number | undefined

function show(): void {
  const text = editor.state.doc.toString()
  const { compiled, diagnostics } = compile(text, formatOptions())
  underline(editor, diagnostics)
  showProblems(diagnostics, (diagnostic) => select(editor, diagnostic))
  picker.value = samples.find(({ file }) => sampleText(file) === text)?.file ?? ''
  const output = outputs.find(({ id }) => id === panel)
  if (output) setText(output.viewer, compiled ? output.of(compiled) : '// A config with errors gives nothing.')
  else byId('page').replaceChildren(renderPage(text))
}

function edited(): void {
  show()
  clearTimeout(linkTimer)
  linkTimer = setTimeout(saveInAddress, linkDelay)
}

function saveInAddress(): void {
  history.replaceState(null, '', toFragment({ text: editor.state.doc.toString(), options: switchedOn() }))
}

function openAddress(): void {
  try {
    const shared = fromFragment(location.hash)
    switchOn(shared?.options ?? [])
    setText(editor, shared?.text ?? sampleText())
  } catch {
    setText(editor, '> This link is damaged, so its text cannot be shown. Pick an example, or start typing.\n')
  }
}

async function share(): Promise<void> {
  const button = byId('share')
  saveInAddress()
  try {
    await navigator.clipboard.writeText(location.href)
    button.textContent = 'Copied'
  } catch {
    button.textContent = 'Copy the address'
  }
  setTimeout(() => button.replaceChildren('Copy link'), noticeTime)
}

// The page scrolls, so a keyboard must be able to reach it.
byId('page').tabIndex = 0
picker.append(...samples.map(({ label, file }) => new Option(label, file)))
picker.addEventListener('change', () => setText(editor, sampleText(picker.value)))
byId('switches').addEventListener('change', edited)
byId('share').addEventListener('click', share)
addEventListener('hashchange', openAddress)
setUpConvertDialog((markdown) => setText(editor, markdown))
openAddress()
setUpTabs(byId('tabs'), (id) => {
  panel = id
  show()
})
