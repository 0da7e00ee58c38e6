// Makes VitePress read a page as GitHub does.
import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import { slug } from 'github-slugger'
import { pathInSite, ROOT, SOURCES } from '../sources.js'

function rewriteLink(tokens, index, page) {
  const [, path, hash] = /^([^#]*)(.*)/.exec(tokens[index].attrGet('href'))
  const folder = posix.dirname(page)
  const target = posix.join(folder, path)
  // Anchors and other sites need no change, and VitePress reports a link to a missing page.
  if (!path || !existsSync(join(ROOT, target))) return

  if (SOURCES.includes(target)) {
    tokens[index].attrSet('href', `./${posix.relative(folder, pathInSite(target))}${hash}`)
    return
  }

  // The source code is not on the site, so a link to it becomes text that names the path when you point at it.
  const close = tokens.slice(index).find((token) => token.type === 'link_close')
  Object.assign(tokens[index], { type: 'span_open', tag: 'span', attrs: [['title', `${target} in the repository`]] })
  Object.assign(close, { type: 'span_close', tag: 'span' })
}

function adaptInlineTokens({ tokens, env }) {
  for (const { children } of tokens) {
    for (const [index, token] of (children ?? []).entries()) {
      if (token.type === 'link_open') rewriteLink(children, index, env.relativePath)
      // Vue would otherwise evaluate {{ }} in inline code.
      if (token.type === 'code_inline') token.attrSet('v-pre', '')
    }
  }
}

export const markdown = {
  anchor: { slugify: (title) => slug(title) },
  // Text in braces is text, not a list of HTML attributes.
  attrs: { disable: true },
  config: (parser) => parser.core.ruler.push('adapt-inline-tokens', adaptInlineTokens),
}
