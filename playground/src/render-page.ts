import { micromark } from 'micromark'
import { gfm, gfmHtml } from 'micromark-extension-gfm'
import type { CompileContext, HtmlExtension } from 'micromark-util-types'

/** Unmodified micromark takes quadratic time, and would freeze the tab on a long text. */
const MAX_LENGTH = 20_000
const HTML_COMMENT = /<!--.*?-->/gs

function keepLineEnds(this: CompileContext): undefined {
  this.setData('slurpAllLineEndings')
}

/** After a tight item's text, micromark's HTML drops the line ends of a code block. GitHub's keeps them. */
const KEEP_LINES: HtmlExtension = { enter: { codeFencedFenceSequence: keepLineEnds, codeFlowValue: keepLineEnds } }

/** Renders the text as Markdown. Raw HTML is shown as text, and nothing that the text refers to is fetched. */
export function renderPage(text: string): Node {
  if (text.length > MAX_LENGTH) return new Text('This text is too long to preview.')
  // A template's content is inert, so its images load nothing before they are replaced.
  const template = document.createElement('template')
  template.innerHTML = micromark(text, { extensions: [gfm()], htmlExtensions: [gfmHtml(), KEEP_LINES] })
  const page = template.content
  for (const image of page.querySelectorAll('img')) image.replaceWith(image.alt)
  for (const link of page.querySelectorAll('a')) Object.assign(link, { target: '_blank', rel: 'noreferrer' })
  makeAccessible(page)
  hideComments(page)
  return page
}

function makeAccessible(page: DocumentFragment): void {
  for (const checkbox of page.querySelectorAll('input')) {
    checkbox.ariaLabel = checkbox.nextSibling?.textContent?.trim() || 'checkbox'
  }
  // These elements scroll, so they must be focusable with the keyboard.
  for (const element of page.querySelectorAll<HTMLElement>('table, pre')) element.tabIndex = 0
}

/** GitHub hides HTML comments, such as the one that sets the options. */
function hideComments(page: DocumentFragment): void {
  const walker = document.createTreeWalker(page, NodeFilter.SHOW_TEXT)
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (!node.nodeValue || node.parentElement?.closest('code')) continue
    node.nodeValue = node.nodeValue.replace(HTML_COMMENT, '')
  }
}
