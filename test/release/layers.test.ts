import { fileURLToPath } from 'node:url'
import fc from 'fast-check'
import { test } from 'vitest'
import { FUZZ_TIMEOUT, fuzz } from '../../packages/parser/test/generate.ts'
import { emptyProject, printed } from '../support/project.mjs'
import { Comparison } from './comparison.mjs'
import { ENVS, layeredConfigs } from './layered-configs.mjs'
import { releases, todayFolder } from './releases.mjs'

const READER = fileURLToPath(new URL('read-projects.mjs', import.meta.url))
const CALLS = ['parseDocument', 'loadConfig', 'compileFile', 'module']
const NOT_COMPILED = { thrown: 'there is no module to run', diagnostics: [] }

const projects = fc.sample(layeredConfigs, fuzz(80)).map(({ files, options }, index) => ({
  name: `project-${index}`,
  source: Object.entries(files)
    .map(([name, text]) => `=== ${name}\n${text}\n`)
    .join(''),
  files,
  options,
}))

test.for(releases.filter(({ hasLayers }) => hasLayers))(
  'layers and variables read, and their modules run, as in $version',
  { timeout: FUZZ_TIMEOUT },
  async (release) => {
    const root = emptyProject().write({ 'projects.json': { projects, envs: ENVS } })
    for (const { name, files } of projects)
      for (const [file, text] of Object.entries(files)) root.write({ [`${name}/${file}`]: text })
    const outcomesIn = async (folder) => printed(await root.node(READER, folder))
    const [released, today] = await Promise.all([release.folder, todayFolder].map(outcomesIn))

    // One for each kind of call, so that each must have readings that pass.
    const comparisons = new Map(CALLS.map((kind) => [kind, new Comparison(release)]))
    for (const [index, project] of projects.entries()) {
      for (const [key, outcome] of Object.entries(released[index])) {
        const call = JSON.parse(key)
        const comparison = comparisons.get(call[0])
        if (comparison.isCorrected(project.source, project.options)) continue
        comparison.add(project, [...call, project.options], outcome, () => today[index][key] ?? NOT_COMPILED)
      }
    }
    for (const comparison of comparisons.values()) comparison.expectNoDifference()
  },
)
