import { micromark } from 'micromark'
import { gfm, gfmHtml } from 'micromark-extension-gfm'

/** Stock micromark is quadratic, and would freeze the tab on a long text. */
const LONGEST = 20_000

/** The text as a Markdown renderer shows it. HTML stays text, and nothing in it is fetched. */
export function renderPage(text: string): Node {
  if (text.length > LONGEST) return new Text('This text is too long to preview.')
  // A template's content is inert, so its images load nothing before they are replaced.
  const template = document.createElement('template')
  template.innerHTML = micromark(text, { extensions: [gfm()], htmlExtensions: [gfmHtml()] })
  const page = template.content
  for (const image of page.querySelectorAll('img')) image.replaceWith(image.alt)
  for (const link of page.querySelectorAll('a')) Object.assign(link, { target: '_blank', rel: 'noreferrer' })
  // GitHub hides comments, such as the one that sets the options.
  const walker = document.createTreeWalker(page, NodeFilter.SHOW_TEXT)
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (!node.parentElement?.closest('code')) node.nodeValue = node.nodeValue?.replace(/<!--.*?-->/gs, '') ?? ''
  }
  return page
}
