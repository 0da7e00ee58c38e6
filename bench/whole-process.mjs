import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { compile } from '../dist/parser/compile.js'
import { condaNode, NODE_24 } from '../test/support/conda-node.mjs'
import { makeInput } from './inputs.mjs'
import { assertData, median, medians, ms, table } from './measure.mjs'
import { PARSERS } from './parsers.mjs'
import { realInputs } from './real-inputs.mjs'
import { makeSettings, settingsPage } from './settings-input.mjs'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
/** Inside this package, so that the scripts in it find the peers. */
const folder = here('.scratch')

function writeFiles(files) {
  rmSync(folder, { recursive: true, force: true })
  // A project of its own, so that the hook's cache goes with it.
  mkdirSync(join(folder, 'node_modules'), { recursive: true })
  for (const [name, text] of Object.entries({ 'package.json': '{}', ...files })) writeFileSync(join(folder, name), text)
}

const run = (node, ...args) => execFileSync(node, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30 })

/** The hook runs in the app's own thread on Node 24. On other systems than Linux on x64, the current Node is used. */
const node = process.platform === 'linux' && process.arch === 'x64' ? condaNode(NODE_24) : process.execPath
const HOOK = ['--import', '../../dist/node-loader/register.js']

/** Its start with the module in the cache, and its first, which writes the entry. */
function cachedAndFirst(name, ...args) {
  return {
    [`${name}, cached`]: () => run(node, ...HOOK, ...args),
    [`${name}, the first time`]() {
      // An environment that no layer has, so that this start has an entry of its own to write.
      process.env.NODE_ENV = `start ${performance.now()}`
      const output = run(node, ...HOOK, ...args)
      delete process.env.NODE_ENV
      return output
    },
  }
}

async function compareStarts(title, tasks, peer) {
  const times = await medians(tasks, { seconds: 25 })
  const row = table(`${title}, on Node ${run(node, '--version').trim()}`, ['Start', 'Time', `÷ ${peer}`])
  for (const [name, time] of Object.entries(times)) row([name, ms(time), (time / times[peer]).toFixed(2)])
}

export async function hook() {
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
    ...cachedAndFirst('mdconfig', 'md.mjs'),
    'js-yaml hook': () => run(node, '--import', './yaml-hook.mjs', 'yaml.mjs'),
    'JSON import': () => run(node, 'json.mjs'),
  }
  for (const [name, task] of Object.entries(tasks)) assertData(JSON.parse(task()), input.data, name)
  process.env.MDCONFIG_ENV = 'live'
  const layered = cachedAndFirst('with a layer and a variable', 'layered.mjs')
  for (const [name, task] of Object.entries(layered))
    assertData(JSON.parse(task()), { secret: 'live', ...input.data }, name)
  await compareStarts('One process that imports a 2 KB documented config', { ...tasks, ...layered }, 'js-yaml hook')
  delete process.env.MDCONFIG_ENV
}

/** Each reads the same `.env` file: ours through Node's own flag, and the peers through dotenv. */
export async function settings() {
  const rows = makeSettings(100)
  const fields = (library) => rows.map((row) => `${row.name}: ${row[library]},`).join('\n')
  const dotenv = "import { config } from 'dotenv'\nconfig({ quiet: true })\n"
  writeFiles({
    '.env': rows.flatMap(({ name, text }) => (text ? `${name}=${text}\n` : [])).join(''),
    'env.config.md': settingsPage(rows),
    'md.mjs': "import env from './env.config.md'\nconsole.log(JSON.stringify(env))",
    'envalid.mjs': `${dotenv}import { bool, cleanEnv, num, port, str, url } from 'envalid'
      console.log(JSON.stringify({ ...cleanEnv(process.env, { ${fields('envalid')} }) }))`,
    'zod.mjs': `${dotenv}import { z } from 'zod'
      console.log(JSON.stringify(z.object({ ${fields('zod')} }).parse(process.env)))`,
  })
  const tasks = {
    ...cachedAndFirst('mdconfig', '--env-file=.env', 'md.mjs'),
    'envalid with dotenv': () => run(node, 'envalid.mjs'),
    'Zod with dotenv': () => run(node, 'zod.mjs'),
  }
  const data = Object.fromEntries(rows.map(({ name, value }) => [name, value]))
  for (const [name, task] of Object.entries(tasks)) assertData(JSON.parse(task()), data, name)
  await compareStarts('One process that reads 100 settings, half of them from .env', tasks, 'envalid with dotenv')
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

const BUNDLED = 300

export async function bundle() {
  const { 'a lock file': _, ...usual } = await realInputs()
  const real = Object.values(usual).flat()
  const INPUTS = {
    [`real: the ${real.length} usual files, in turn`]: (index) => real[index % real.length],
    'generated, documented': (index) => makeInput('documented', 2000, undefined, index + 1),
  }
  const header = ['Configs', 'Project', 'mdconfig', 'unplugin-yaml', 'Ratio']
  const row = table(`One process that bundles ${BUNDLED} configs with esbuild`, header)
  for (const [label, inputAt] of Object.entries(INPUTS)) {
    const inputs = Array.from({ length: BUNDLED }, (_, index) => inputAt(index))
    const data = inputs.map((input) => input.data)
    for (const [project, more] of [
      ['JavaScript', {}],
      ['TypeScript, with declarations kept up to date', { 'tsconfig.json': '{}' }],
    ]) {
      writeFiles({ ...(await bundleFiles(inputs)), ...more })
      const tasks = {
        md: () => run(process.execPath, 'build-md.mjs'),
        yaml: () => run(process.execPath, 'build-yaml.mjs'),
      }
      const times = await medians(tasks, { seconds: 15 })
      for (const name of Object.keys(tasks))
        assertData(JSON.parse(run(process.execPath, `${name}.out.cjs`)), data, name)
      row([label, project, ms(times.md), ms(times.yaml), (times.md / times.yaml).toFixed(2)])
    }
  }
}

async function bundleFiles(inputs) {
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
  return files
}
