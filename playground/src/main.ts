import { setUpConvertDialog } from './convert-dialog.ts'
import { byId } from './dom.ts'
import { createEditor, select, setText, underline } from './editor.ts'
import { withFixes } from './fixes.ts'
import { fromFragment, toFragment } from './link.ts'
import { givenOptions, giveOptions, openConfig } from './open-config.ts'
import { linkDelay, noticeTime, samples } from './playground.config.md'
import { showProblems, showStatus } from './problems.ts'
import { renderPage } from './render-page.ts'
import { forgetResult, type Panel, showResult } from './results.ts'
import { linkNames, linkOptions, setUpSwitches, showSwitches } from './switches.ts'
import { setUpTabs } from './tabs.ts'
import { loadWithVariables } from './variables.ts'

const sampleTexts = import.meta.glob<string>('./samples/*.md', { query: '?raw', import: 'default', eager: true })
const picker = byId<HTMLSelectElement>('sample')
const editor = createEditor(byId('editor'), onEdit)
let panel: Panel = 'type'
let linkTimer: number | undefined

/** Returns the text of a sample, by default the first one. */
function sampleText(file = samples[0]?.file): string {
  return sampleTexts[`./samples/${file}.md`] ?? ''
}

function render(): void {
  const text = editor.state.doc.toString()
  const options = editor.state.field(givenOptions)
  const outcome = loadWithVariables(text, options)
  const problems = withFixes(editor, outcome.diagnostics)
  underline(editor, problems)
  showProblems(problems, (problem) => select(editor, problem))
  updateLinkNotice(text)
  showSwitches(editor.state.field(openConfig).facts.document.format)
  picker.value = samples.find(({ file }) => sampleText(file) === text)?.file ?? ''
  byId('page').replaceChildren(renderPage(text))
  showResult(panel, outcome)
}

/** The notice about a damaged link stays until the editor has some text. */
function updateLinkNotice(text: string): void {
  const notice = byId('link-notice')
  if (text !== '') notice.hidden = true
  if (!notice.hidden) showStatus('Broken link', 'error')
}

/** Replaces the config in the editor. */
function load(text: string, optionNames: readonly string[] = []): void {
  forgetResult()
  byId('convert-notice').hidden = true
  setText(editor, text, giveOptions.of(linkOptions(optionNames)))
}

function onEdit(): void {
  render()
  clearTimeout(linkTimer)
  // A damaged URL is left unchanged.
  if (byId('link-notice').hidden) linkTimer = setTimeout(saveToUrl, linkDelay)
}

async function saveToUrl(): Promise<void> {
  const options = linkNames(editor.state.field(givenOptions))
  history.replaceState(null, '', await toFragment({ text: editor.state.doc.toString(), options }))
}

async function loadFromUrl(): Promise<void> {
  try {
    const shared = await fromFragment(location.hash)
    load(shared?.text ?? sampleText(), shared?.options)
  } catch {
    load('')
    byId('link-notice').hidden = false
    render()
  }
}

async function share(): Promise<void> {
  const button = byId('share')
  await saveToUrl()
  try {
    await navigator.clipboard.writeText(location.href)
    button.textContent = 'Copied'
  } catch {
    button.textContent = 'Copy it from the address bar'
  }
  setTimeout(() => button.replaceChildren('Copy link'), noticeTime)
}

// The preview scrolls, so it must be focusable with the keyboard.
byId('page').tabIndex = 0
picker.append(...samples.map(({ label, file }) => new Option(label, file)))
picker.addEventListener('change', () => load(sampleText(picker.value)))
setUpSwitches(editor)
byId('variables-text').addEventListener('input', render)
byId('share').addEventListener('click', share)
addEventListener('hashchange', loadFromUrl)
setUpConvertDialog(load)
await loadFromUrl()
setUpTabs(byId('tabs'), (id) => {
  panel = id as Panel
  render()
})
