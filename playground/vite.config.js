import mdconfig from '@mdconfig/unplugin/vite'

/** The header's links lead to the docs site around the playground, which the dev server does not have. */
const hideSiteLinks = {
  name: 'hide-site-links',
  apply: 'serve',
  transformIndexHtml: () => [{ tag: 'style', children: 'header a[href^="../"] { display: none }', injectTo: 'head' }],
}

export default { base: './', plugins: [mdconfig(), hideSiteLinks], build: { chunkSizeWarningLimit: 1000 } }
