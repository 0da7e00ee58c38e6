import { compile } from '@mdconfig/parser/compile'
import { setUpConvertDialog } from './convert-dialog.ts'
import { byId } from './dom.ts'
import { createEditor, select, setText, underline } from './editor.ts'
import { withFixes } from './fixes.ts'
import { fromFragment, toFragment } from './link.ts'
import { givenOptions, giveOptions, openConfig } from './open-config.ts'
import { linkDelay, noticeTime, samples } from './playground.config.md'
import { showProblems } from './problems.ts'
import { forgetResult, showResult } from './results.ts'
import { linkNames, linkOptions, setUpSwitches, showSwitches } from './switches.ts'
import { setUpTabs } from './tabs.ts'

const sampleTexts = import.meta.glob<string>('./samples/*.md', { query: '?raw', import: 'default', eager: true })
const sampleText = (file = samples[0]?.file): string => sampleTexts[`./samples/${file}.md`] ?? ''

const picker = byId<HTMLSelectElement>('sample')
const editor = createEditor(byId('editor'), edited)
let panel = 'value'
let linkTimer: number | undefined

function show(): void {
  const text = editor.state.doc.toString()
  const { compiled, diagnostics } = compile(text, editor.state.field(givenOptions))
  const problems = withFixes(editor, diagnostics)
  underline(editor, problems)
  showProblems(problems, (problem) => select(editor, problem))
  if (text !== '') byId('link-notice').hidden = true
  if (!byId('link-notice').hidden) Object.assign(byId('status'), { textContent: 'Damaged link', className: 'error' })
  showSwitches(editor.state.field(openConfig).facts.document.format)
  picker.value = samples.find(({ file }) => sampleText(file) === text)?.file ?? ''
  showResult(panel, text, editor.state.field(givenOptions), compiled)
}

/** Starts on another config. */
function load(text: string, optionNames: readonly string[] = []): void {
  forgetResult()
  byId('convert-notice').hidden = true
  setText(editor, text, giveOptions.of(linkOptions(optionNames)))
}

function edited(): void {
  show()
  clearTimeout(linkTimer)
  // A damaged address stays as it came.
  if (byId('link-notice').hidden) linkTimer = setTimeout(saveInAddress, linkDelay)
}

async function saveInAddress(): Promise<void> {
  const options = linkNames(editor.state.field(givenOptions))
  history.replaceState(null, '', await toFragment({ text: editor.state.doc.toString(), options }))
}

async function openAddress(): Promise<void> {
  try {
    const shared = await fromFragment(location.hash)
    load(shared?.text ?? sampleText(), shared?.options)
  } catch {
    load('')
    byId('link-notice').hidden = false
    show()
  }
}

async function share(): Promise<void> {
  const button = byId('share')
  await saveInAddress()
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
picker.addEventListener('change', () => load(sampleText(picker.value)))
setUpSwitches(editor)
byId('variables-text').addEventListener('input', show)
byId('share').addEventListener('click', share)
addEventListener('hashchange', openAddress)
setUpConvertDialog(load)
await openAddress()
setUpTabs(byId('tabs'), (id) => {
  panel = id
  show()
})
