import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { makeInput, SIZES, STYLES } from './inputs.mjs'
import { assertData, medians, ms, table } from './measure.mjs'
import { PARSERS } from './parsers.mjs'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
/** Inside this package, so that the scripts in it find the peers. */
const folder = here('.scratch')

function writeFiles(files) {
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder)
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
}

const run = (node, ...args) => execFileSync(node, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30 })

export async function memory() {
  const names = Object.keys(PARSERS)
  const row = table('One process that parses 1.5 MB: time and peak memory', ['Style', ...names])
  for (const style of STYLES) {
    const input = makeInput(style, SIZES.at(-1))
    const cells = []
    for (const name of names) {
      if (PARSERS[name].styles?.includes(style) === false) {
        cells.push('–')
        continue
      }
      writeFiles({
        input: await PARSERS[name].write(input),
        'parse.mjs': `import { readFileSync } from 'node:fs'
          import { PARSERS } from '../parsers.mjs'
          ;(await PARSERS[process.argv[2]].load())(readFileSync('input', 'utf8'))
          console.log(process.resourceUsage().maxRSS)`,
      })
      let peak = 0
      const task = () => {
        peak = Math.max(peak, Number(run(process.execPath, 'parse.mjs', name)))
      }
      const times = await medians({ task }, { seconds: 0, leastRounds: 3 })
      cells.push(`${ms(times.task)}, ${Math.round(peak / 1024)} MB`)
    }
    row([style, ...cells])
  }
}

export async function hook() {
  const installed = here('node_modules/node-24/bin/node')
  const node = existsSync(installed) ? installed : process.execPath
  const input = makeInput('documented', 2000)
  const app = (file, attributes = '') => `import data from './${file}'${attributes}\nconsole.log(JSON.stringify(data))`
  writeFiles({
    'app.config.md': input.markdown,
    'app.yaml': await PARSERS['js-yaml'].write(input),
    'app.json': JSON.stringify(input.data),
    'md.mjs': app('app.config.md'),
    'yaml.mjs': app('app.yaml'),
    'json.mjs': app('app.json', " with { type: 'json' }"),
    'yaml-hook.mjs': `import { readFileSync } from 'node:fs'
      import { registerHooks } from 'node:module'
      import { load } from 'js-yaml'
      registerHooks({
        load: (url, context, next) => url.endsWith('.yaml')
          ? { format: 'module', shortCircuit: true, source: 'export default ' + JSON.stringify(load(readFileSync(new URL(url), 'utf8'))) }
          : next(url, context),
      })`,
  })
  const tasks = {
    mdconfig: () => run(node, '--import', '../../dist/node-loader/register.js', 'md.mjs'),
    'js-yaml hook': () => run(node, '--import', './yaml-hook.mjs', 'yaml.mjs'),
    'JSON import': () => run(node, 'json.mjs'),
  }
  for (const [name, task] of Object.entries(tasks)) assertData(JSON.parse(task()), input.data, name)
  const times = await medians(tasks, { seconds: 20 })
  const title = `One process that imports a 2 KB documented config, on Node ${run(node, '--version').trim()}`
  const row = table(title, [...Object.keys(tasks), 'mdconfig ÷ js-yaml hook'])
  row([...Object.values(times).map(ms), (times.mdconfig / times['js-yaml hook']).toFixed(2)])
}

export async function bundle() {
  const inputs = Array.from({ length: 300 }, (_, seed) => makeInput('documented', 2000, undefined, seed + 1))
  const entry = (extension) =>
    `${inputs.map((_, index) => `import c${index} from './c${index}.${extension}'\n`).join('')}
    console.log(JSON.stringify([${inputs.map((_, index) => `c${index}`)}]))`
  const build = (plugin, name) => `import { build } from 'esbuild'
    import plugin from '${plugin}'
    await build({ entryPoints: ['${name}.mjs'], bundle: true, outfile: '${name}.out.cjs', plugins: [plugin()] })`
  const files = {
    'md.mjs': entry('config.md'),
    'yaml.mjs': entry('yaml'),
    'build-md.mjs': build('../../dist/unplugin/esbuild.js', 'md'),
    'build-yaml.mjs': build('unplugin-yaml/esbuild', 'yaml'),
  }
  for (const [index, input] of inputs.entries()) {
    files[`c${index}.config.md`] = input.markdown
    files[`c${index}.yaml`] = await PARSERS['js-yaml'].write(input)
  }
  const row = table('One process that bundles 300 such configs with esbuild', [
    'Project',
    'mdconfig',
    'unplugin-yaml',
    'Ratio',
  ])
  for (const [project, more] of [
    ['JavaScript', {}],
    ['TypeScript, with declarations kept up to date', { 'tsconfig.json': '{}' }],
  ]) {
    writeFiles({ ...files, ...more })
    const tasks = {
      md: () => run(process.execPath, 'build-md.mjs'),
      yaml: () => run(process.execPath, 'build-yaml.mjs'),
    }
    const times = await medians(tasks, { seconds: 15 })
    const data = inputs.map((input) => input.data)
    for (const name of Object.keys(tasks)) assertData(JSON.parse(run(process.execPath, `${name}.out.cjs`)), data, name)
    row([project, ms(times.md), ms(times.yaml), (times.md / times.yaml).toFixed(2)])
  }
}
