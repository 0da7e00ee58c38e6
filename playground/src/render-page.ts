import { micromark } from 'micromark'
import { gfm, gfmHtml } from 'micromark-extension-gfm'
import type { CompileContext, HtmlExtension } from 'micromark-util-types'

/** Stock micromark is quadratic, and would freeze the tab on a long text. */
const LONGEST = 20_000

function keepLineEnds(this: CompileContext): undefined {
  this.setData('slurpAllLineEndings')
}

/** After a tight item's text, micromark's HTML drops the line ends of a code block. GitHub's keeps them. */
const KEEP_LINES: HtmlExtension = { enter: { codeFencedFenceSequence: keepLineEnds, codeFlowValue: keepLineEnds } }

/** The text as a Markdown renderer shows it. HTML stays text, and nothing in it is fetched. */
export function renderPage(text: string): Node {
  if (text.length > LONGEST) return new Text('This text is too long to preview.')
  // A template's content is inert, so its images load nothing before they are replaced.
  const template = document.createElement('template')
  template.innerHTML = micromark(text, { extensions: [gfm()], htmlExtensions: [gfmHtml(), KEEP_LINES] })
  const page = template.content
  for (const image of page.querySelectorAll('img')) image.replaceWith(image.alt)
  for (const link of page.querySelectorAll('a')) Object.assign(link, { target: '_blank', rel: 'noreferrer' })
  for (const box of page.querySelectorAll('input')) box.ariaLabel = box.nextSibling?.textContent?.trim() || 'checkbox'
  // These scroll, so a keyboard must be able to reach them.
  for (const wide of page.querySelectorAll<HTMLElement>('table, pre')) wide.tabIndex = 0
  // GitHub hides comments, such as the one that sets the options.
  const walker = document.createTreeWalker(page, NodeFilter.SHOW_TEXT)
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (!node.parentElement?.closest('code')) node.nodeValue = node.nodeValue?.replace(/<!--.*?-->/gs, '') ?? ''
  }
  return page
}
