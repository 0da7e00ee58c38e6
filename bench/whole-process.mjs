import { compile } from '../dist/parser/compile.js'
import { makeInput } from './inputs.mjs'
import { assertData, median, medians, ms, table } from './measure.mjs'
import { PARSERS } from './parsers.mjs'
import { realInputs } from './real-inputs.mjs'
import { run, writeFiles } from './scratch.mjs'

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
