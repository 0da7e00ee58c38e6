// Run as `node read-projects.mjs BUILD_FOLDER` in a folder that has a `projects.json`.
// Prints, for each project, an object that maps each call to its outcome.
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { types } from 'node:util'
import { catchErrors, declarationsOf, errorOutcome, toLines } from './outcome.mjs'

const require = createRequire(import.meta.url)
const importEntry = (entry) => import(pathToFileURL(join(process.argv[2], `dist/parser/${entry}.js`)).href)
const { parseDocument } = await importEntry('index')
const { compileFile, loadConfig } = await importEntry('node')
const { projects, envs } = JSON.parse(readFileSync('projects.json', 'utf8'))

/** These values differ from all that are set at run time, so a result shows when its variable was read. */
const BUILD_ENV = { HOST: 'build.internal', PORT: '1111', API_URL: 'https://build.example' }
const BUILDS = [
  { target: 'module' },
  { target: 'node', environment: 'production' },
  { target: 'commonjs', environment: 'staging' },
  { target: 'module', mode: 'production', runtime: 'server' },
  { target: 'module', mode: 'test', runtime: 'browser' },
]
const VARIABLE_NAMES = new Set([BUILD_ENV, ...envs].flatMap(Object.keys))

let moduleCount = 0

function setProcessEnv(env) {
  for (const name of VARIABLE_NAMES) delete process.env[name]
  Object.assign(process.env, env)
}

/** Copies a value by reading every key. That reveals secrets, and adds the errors of deferred variables to `errors`. */
function readDeeply(getValue, errors) {
  try {
    const value = getValue()
    // The named export of a deferred variable is a proxy that throws when it is used.
    if (types.isProxy(value)) return `${value}`
    if (typeof value !== 'object' || value === null) return value
    return Object.fromEntries(Object.keys(value).map((key) => [key, readDeeply(() => value[key], errors)]))
  } catch (error) {
    errors.push(errorOutcome(error))
    return '(throws)'
  }
}

function valueOutcome(value, diagnostics) {
  const deferredErrors = []
  const contents = readDeeply(() => value, deferredErrors)
  return { value: toLines(value), contents, diagnostics, details: { deferredErrors } }
}

function parseOutcome(path, options) {
  return catchErrors(() => {
    const { value, diagnostics } = parseDocument(readFileSync(path), options)
    return valueOutcome(value, diagnostics)
  })
}

function loadOutcome(path, options) {
  return catchErrors(() => {
    const warnings = []
    const value = loadConfig(path, { ...options, onWarning: (warning) => warnings.push(warning) })
    return valueOutcome(value, warnings)
  })
}

function compileOutcome({ compiled, diagnostics, dependencies }) {
  const sortedDependencies = dependencies.toSorted()
  return {
    value: toLines(compiled?.value),
    variables: compiled?.variables,
    configs: sortedDependencies.filter((file) => file.endsWith('.md')),
    diagnostics,
    details: { declarations: declarationsOf(compiled), dependencies: sortedDependencies },
  }
}

function moduleCode(compiled, target) {
  if (target !== 'commonjs') return compiled.module({ target }).code
  return compiled.module({ target, schemaExpression: 'require("./schema.mjs").default' }).code
}

/** Writes the module beside its config, so that it can import the schema. A new name gets past Node's module cache. */
async function importCode(code, target, folder) {
  const extension = target === 'commonjs' ? 'cjs' : 'mjs'
  const file = resolve(folder, `${process.pid}-${moduleCount++}.${extension}`)
  writeFileSync(file, code)
  if (target === 'commonjs') return require(file)
  return { ...(await import(pathToFileURL(file).href)) }
}

/** Records what a module exports, throws and prints. Its code is free to change. */
async function moduleOutcome(code, target, folder) {
  const printed = []
  console.warn = (...parts) => printed.push(parts.join(' '))
  let outcome
  try {
    outcome = valueOutcome(await importCode(code, target, folder), [])
  } catch (error) {
    outcome = errorOutcome(error)
  }
  return { ...outcome, details: { ...outcome.details, printed } }
}

async function readProject({ name, options, callOverrides }) {
  const path = resolve(name, 'app.config.md')
  const outcomes = {}
  function record(call, outcome) {
    outcomes[JSON.stringify(call)] = outcome
  }

  for (const env of envs) {
    setProcessEnv({})
    record(['parseDocument', env], parseOutcome(path, { ...options, env }))
    record(['loadConfig', env], loadOutcome(path, { ...options, env }))

    const productionOptions = { ...options, env, environment: 'production' }
    if (callOverrides) productionOptions.overrides = callOverrides
    record(['loadConfig', productionOptions], loadOutcome(path, productionOptions))

    setProcessEnv(env)
    record(['loadConfig', 'process.env', env], loadOutcome(path, options))
  }

  for (const build of BUILDS) {
    const { target, ...buildOptions } = build
    setProcessEnv(BUILD_ENV)
    const result = compileFile(path, { ...options, ...buildOptions })
    record(['compileFile', build], compileOutcome(result))
    if (!result.compiled) continue

    const code = moduleCode(result.compiled, target)
    for (const env of envs) {
      setProcessEnv(env)
      record(['module', build, env], await moduleOutcome(code, target, name))
    }
  }
  return outcomes
}

const results = []
for (const project of projects) results.push(await readProject(project))
process.stdout.write(JSON.stringify(results))
