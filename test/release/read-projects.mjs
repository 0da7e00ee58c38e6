// Run as `node read-projects.mjs BUILD` in a folder with a `projects.json`. Prints each project's outcomes, by call.
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { attempt, declarationsOf, failure, show } from './outcome.mjs'

const load = (entry) => import(pathToFileURL(join(process.argv[2], `dist/parser/${entry}.js`)).href)
const [{ parseDocument }, { compileFile, loadConfig }] = await Promise.all(['index', 'node'].map(load))
const { projects, envs } = JSON.parse(readFileSync('projects.json', 'utf8'))
const require = createRequire(import.meta.url)

/** Other than any at run time, so that a value shows when it was read. */
const BUILD_ENV = { HOST: 'build.internal', PORT: '1111', API_URL: 'https://build.example' }
const REQUIRED_SCHEMA = 'require("./schema.mjs").default'
const BUILDS = [
  { target: 'module' },
  { target: 'node', environment: 'production' },
  { target: 'commonjs', environment: 'staging' },
  { target: 'module', mode: 'production', runtime: 'server' },
  { target: 'module', mode: 'test', runtime: 'browser' },
]

function useEnv(env) {
  for (const name of envs.flatMap(Object.keys)) delete process.env[name]
  Object.assign(process.env, env)
}

function loaded(path, options) {
  const diagnostics = []
  const onWarning = (warning) => diagnostics.push(warning)
  return attempt(() => ({ value: show(loadConfig(path, { ...options, onWarning })), diagnostics }))
}

function parsed(path, options) {
  const { value, diagnostics } = parseDocument(readFileSync(path), options)
  return { value: show(value), diagnostics }
}

/** The module lies beside its config, from where it imports the schema. */
async function run(code, file) {
  writeFileSync(file, code)
  try {
    const exported = file.endsWith('.cjs') ? require(file) : { ...(await import(pathToFileURL(file).href)) }
    return { value: show(exported), diagnostics: [] }
  } catch (error) {
    return failure(error)
  }
}

async function outcomesOf({ name, options }) {
  const path = resolve(name, 'app.config.md')
  const outcomes = {}
  const note = (call, outcome) => Object.assign(outcomes, { [JSON.stringify(call)]: outcome })
  for (const env of envs) {
    useEnv({})
    note(
      ['parseDocument', env],
      attempt(() => parsed(path, { ...options, env })),
    )
    for (const environment of [undefined, 'production'])
      note(['loadConfig', environment, env], loaded(path, { ...options, environment, env }))
    useEnv(env)
    note(['loadConfig', 'process.env', env], loaded(path, options))
  }
  for (const [index, build] of BUILDS.entries()) {
    const { target, ...choice } = build
    useEnv(BUILD_ENV)
    const { compiled, diagnostics, dependencies } = compileFile(path, { ...options, ...choice })
    const configs = dependencies.filter((file) => file.endsWith('.md')).sort()
    const { value, variables } = compiled ?? {}
    const declarations = declarationsOf(compiled)
    note(['compileFile', build], { value: show(value), variables, configs, diagnostics, declarations })
    const code = compiled?.module({
      target,
      schemaExpression: target === 'commonjs' ? REQUIRED_SCHEMA : undefined,
    }).code
    for (const [at, env] of compiled ? envs.entries() : []) {
      useEnv(env)
      const file = resolve(name, `${process.pid}-${index}-${at}.${target === 'commonjs' ? 'cjs' : 'mjs'}`)
      note(['module', build, env], await run(code, file))
    }
  }
  return outcomes
}

const all = []
for (const project of projects) all.push(await outcomesOf(project))
process.stdout.write(JSON.stringify(all))
