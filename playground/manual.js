// A Vite plugin that puts the README and docs/ beside the playground as pages, so that its links need no other site.
import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { micromark } from 'micromark'
import { gfm, gfmHtml } from 'micromark-extension-gfm'

const ROOT = new URL('..', import.meta.url)
const STYLE = `body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.55 system-ui, sans-serif }
pre, table { display: block; overflow-x: auto } pre { padding: 1em; background: #8882 } img { max-width: 100% }
table { border-collapse: collapse } td, th { padding: 0.3em 0.7em; border: 1px solid #8886 }`

function pageOf(name, sources) {
  const home = posix.relative(posix.dirname(`manual/${name}`), 'index.html')
  const body = micromark(readFileSync(new URL(name, ROOT)), {
    allowDangerousHtml: true,
    extensions: [gfm()],
    htmlExtensions: [gfmHtml()],
  })
    .replace(/<(h\d)>(.*?)<\/\1>/g, (_, tag, title) => {
      const id = title
        .replace(/<[^>]*>|&\w+;|[^\w -]/g, '')
        .toLowerCase()
        .replaceAll(' ', '-')
      return `<${tag} id="${id}">${title}</${tag}>`
    })
    // The source code is not here, so a link to it is plain text.
    .replace(/<a href="(?!https?:|#)([^"#]*)([^"]*)">(.*?)<\/a>/gs, (_, path, hash, text) =>
      sources.includes(posix.join(posix.dirname(name), path))
        ? `<a href="${path.replace(/\.md$/, '.html')}${hash}">${text}</a>`
        : text,
    )
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark"><title>mdconfig: ${posix.basename(name, '.md')}</title><link rel="icon" href="data:,">
<style>${STYLE}</style><nav><a href="${home}">Playground</a></nav><main>${body}</main></html>`
}

/** Each file's address, with a function that gives its content. */
function files() {
  const sources = ['README.md', 'CONTRIBUTING.md', ...readdirSync(new URL('docs', ROOT)).map((name) => `docs/${name}`)]
  const contentOf = (name) => () => (name.endsWith('.md') ? pageOf(name, sources) : readFileSync(new URL(name, ROOT)))
  return new Map(sources.map((name) => [`manual/${name.replace(/\.md$/, '.html')}`, contentOf(name)]))
}

export const manual = {
  name: 'manual',
  generateBundle() {
    for (const [fileName, content] of files()) this.emitFile({ type: 'asset', fileName, source: content() })
  },
  configureServer({ middlewares }) {
    middlewares.use(({ url }, response, next) => {
      const content = files().get(url.slice(1))
      if (content) response.setHeader('Content-Type', url.endsWith('.html') ? 'text/html' : 'image/png').end(content())
      else next()
    })
  },
}
