import { fileURLToPath } from 'node:url'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { FUZZ_TIMEOUT, fuzz } from '../../packages/parser/test/generate.ts'
import { emptyProject, printed } from '../support/project.mjs'
import { Comparison } from './comparison.mjs'
import { LAYERED_ENVS, layeredProjects } from './layered-projects.mjs'
import { succeeded } from './outcome.mjs'
import { currentFolder, releases } from './releases.mjs'
import { SETTINGS_EFFECTS, SETTINGS_SYNTAX, settingsProjects } from './settings-projects.mjs'
import { SETTINGS_ENVS, SHARED_FILES } from './settings-rows.mjs'

const READER = fileURLToPath(new URL('read-projects.mjs', import.meta.url))
const CALL_NAMES = ['parseDocument', 'loadConfig', 'compileFile', 'module']
const NOT_COMPILED = { thrown: 'there is no module to run', diagnostics: [] }
const MIN_VALID_SHARE = 0.5
const MIN_FEATURE_SHARE = 0.03

const PROJECT_KINDS = [
  {
    kind: 'layers',
    arbitrary: layeredProjects,
    count: 80,
    envs: LAYERED_ENVS,
    syntax: ['extends=', 'environments=', 'schema=', 'public='],
    effects: ['db.internal', 'build.internal'],
  },
  {
    kind: 'settings',
    arbitrary: settingsProjects,
    count: 80,
    envs: SETTINGS_ENVS,
    syntax: SETTINGS_SYNTAX,
    effects: SETTINGS_EFFECTS,
  },
]

function sampleProjects(arbitrary, count) {
  return fc.sample(arbitrary, fuzz(count)).map((project, index) => {
    const fileTexts = Object.entries(project.files).map(([name, text]) => `=== ${name}\n${text}\n`)
    return { ...project, name: `project-${index}`, source: fileTexts.join('') }
  })
}

function writeProjects(projects, envs) {
  const root = emptyProject().write({ ...SHARED_FILES, 'projects.json': { projects, envs } })
  for (const { name, files } of projects) {
    for (const [file, text] of Object.entries(files)) root.write({ [`${name}/${file}`]: text })
  }
  return root
}

/** A correction sees the overrides that a call passes as if the project had named them. */
function sourceOfCall({ source }, [, options]) {
  return options.overrides ? `${source}\noverrides=${JSON.stringify(options.overrides)}` : source
}

function expectSameOutcomes(release, projects, released, current) {
  // Each kind of call has its own comparison, which fails unless some of those calls succeed.
  const comparisons = new Map(CALL_NAMES.map((name) => [name, new Comparison(release)]))
  for (const [index, project] of projects.entries()) {
    for (const [key, outcome] of Object.entries(released[index])) {
      const call = JSON.parse(key)
      const comparison = comparisons.get(call[0])
      if (comparison.isCorrected(sourceOfCall(project, call), project.options)) continue
      comparison.add(project, [...call, project.options], outcome, () => current[index][key] ?? NOT_COMPILED)
    }
  }
  for (const comparison of comparisons.values()) comparison.expectNoDifference()
}

function successfulOutcomes(outcomes, callName) {
  const entries = Object.entries(outcomes).filter(([key]) => JSON.parse(key)[0] === callName)
  return entries.map(([, outcome]) => outcome).filter(succeeded)
}

/** Guards the generator: a comparison of projects that fail, or that never use a feature, would prove little. */
function expectCoverage(projects, released, { syntax, effects }) {
  const valid = []
  for (const [index, { source }] of projects.entries()) {
    const loads = successfulOutcomes(released[index], 'loadConfig')
    const runs = successfulOutcomes(released[index], 'module')
    if (loads.length === 0 || runs.length === 0) continue
    const values = [...loads, ...runs].map(({ value, contents }) => [value, contents])
    valid.push({ source, values: JSON.stringify(values) })
  }
  expect.soft(valid.length / projects.length, 'the share of valid projects').toBeGreaterThan(MIN_VALID_SHARE)

  function expectEnough(field, text) {
    const count = valid.filter((project) => project[field].includes(text)).length
    const description = `the share of projects that are valid and have "${text}" in their ${field}`
    expect.soft(count / projects.length, description).toBeGreaterThan(MIN_FEATURE_SHARE)
  }
  for (const text of syntax) expectEnough('source', text)
  for (const text of effects) expectEnough('values', text)
}

test.for(PROJECT_KINDS)(
  '$kind projects load, compile and run as in each release',
  { timeout: FUZZ_TIMEOUT },
  async ({ kind, arbitrary, count, envs, syntax, effects }) => {
    const projects = sampleProjects(arbitrary, count)
    const root = writeProjects(projects, envs)
    const comparedReleases = releases.filter((release) => release.projectKinds.includes(kind))

    const folders = [currentFolder, ...comparedReleases.map((release) => release.folder)]
    const runs = await Promise.all(folders.map((folder) => root.node(READER, folder)))
    const [current, ...released] = runs.map(printed)

    for (const [index, release] of comparedReleases.entries()) {
      expectSameOutcomes(release, projects, released[index], current)
    }
    expectCoverage(projects, released.at(-1), { syntax, effects })
  },
)
