import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { compile } from '../dist/parser/compile.js'
import { makeInput } from './inputs.mjs'
import { assertData, median, medians, ms, table } from './measure.mjs'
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

export async function hook() {
  const installed = here('node_modules/node-24/bin/node')
  const node = existsSync(installed) ? installed : process.execPath
  const input = makeInput('documented', 2000)
  const app = (file, attributes = '') => `import data from './${file}'${attributes}\nconsole.log(JSON.stringify(data))`
  writeFiles({
    'app.config.md': input.markdown,
    'app.yaml': await PARSERS['js-yaml 5'].write(input),
    'app.json': JSON.stringify(input.data),
    'layered.config.md': `<!-- mdconfig environments=live variables -->\n\n- secret: $\{SECRET:-none}\n\n${input.markdown}`,
    'layered.config.live.md': '- secret: ${SECRET:-live}\n',
    'md.mjs': app('app.config.md'),
    'layered.mjs': app('layered.config.md'),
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
  process.env.MDCONFIG_ENV = 'live'
  const layered = () => run(node, '--import', '../../dist/node-loader/register.js', 'layered.mjs')
  assertData(JSON.parse(layered()), { secret: 'live', ...input.data }, 'the layered config')
  const times = await medians({ ...tasks, 'mdconfig, with a layer and a variable': layered }, { seconds: 25 })
  const title = `One process that imports a 2 KB documented config, on Node ${run(node, '--version').trim()}`
  const row = table(title, ['Import', 'Time', '÷ js-yaml hook'])
  for (const [name, time] of Object.entries(times)) row([name, ms(time), (time / times['js-yaml hook']).toFixed(2)])
}

/** Each process times its own import, since start-up would hide it. */
export async function largeModule() {
  const row = table('Importing the module of a 1 MB config', ['Top-level keys', 'mdconfig', 'One JSON.parse', 'Ratio'])
  const { markdown, data } = makeInput('plain', 1_000_000)
  for (const [text, value] of [
    [`# all\n\n${markdown.replace(/^#/gm, '##')}`, { all: data }],
    [markdown, data],
  ]) {
    const timed = (name) => `const start = performance.now()
      const module = await import('./${name}.mjs')
      const time = performance.now() - start
      console.log(JSON.stringify([time, module.default]))`
    writeFiles({
      'md.mjs': compile(text).compiled.module().code,
      'json.mjs': `export default JSON.parse(${JSON.stringify(JSON.stringify(value))})`,
      'time-md.mjs': timed('md'),
      'time-json.mjs': timed('json'),
    })
    const times = { md: [], json: [] }
    for (let round = 0; round < 15; round++) {
      for (const name of Object.keys(times)) {
        const [time, got] = JSON.parse(run(process.execPath, `time-${name}.mjs`))
        if (round === 0) assertData(got, value, name)
        times[name].push(time)
      }
    }
    const [md, json] = Object.values(times).map(median)
    row([Object.keys(value).length, ms(md), ms(json), (md / json).toFixed(2)])
  }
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
    files[`c${index}.yaml`] = await PARSERS['js-yaml 5'].write(input)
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
