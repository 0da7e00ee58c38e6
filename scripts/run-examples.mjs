// Runs each example as its user would, and shows its config, what it printed, and the type that it got.
import { execSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'

const EXAMPLES = join('playground', 'examples')

// The examples are no workspaces, so that they can be copied. This link stands in for their install.
const link = join(EXAMPLES, 'node_modules', 'mdconfig')
mkdirSync(join(EXAMPLES, 'node_modules'), { recursive: true })
rmSync(link, { force: true })
symlinkSync(process.cwd(), link, 'junction')

function show(title, text) {
  console.log(`${title}\n\n${text.trim().replace(/^(?=.)/gm, '    ')}\n`)
}

for (const name of ['vite', 'webpack', 'esbuild', 'rollup', 'node']) {
  const cwd = join(EXAMPLES, name)
  const printed = execSync('npm start --silent', { cwd, encoding: 'utf8' })
  const sources = name === 'node' ? cwd : join(cwd, 'src')
  const find = (pattern) =>
    join(
      sources,
      readdirSync(sources).find((file) => pattern.test(file)),
    )
  const [config, declaration] = [find(/\.config\.md$/), find(/\.md\.d\.ts$|\.d\.md\.ts$/)]
  console.log(`━━━ ${name} ${'━'.repeat(70 - name.length)}\n`)
  show(`The config, ${config}:`, readFileSync(config, 'utf8'))
  for (const layer of readdirSync(sources).filter((file) => /\.config\.\w+\.md$/.test(file)))
    show(`Its layer, ${join(sources, layer)}:`, readFileSync(join(sources, layer), 'utf8'))
  // What the app prints starts with the imported value. Before it comes the build's own log.
  show('What the app imported, and made of it:', printed.slice(printed.search(/^\{/m)))
  show(`The generated type, ${declaration}:`, /^export type .*?^\};/ms.exec(readFileSync(declaration, 'utf8'))[0])
}
console.log('All five examples ran. "npm run dev" opens the playground.')
