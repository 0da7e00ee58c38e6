// The rules of the ordinary import: the environment, the overrides and the variables are read when the module is evaluated.
import { expect } from 'vitest'
import { createProject, filesContaining } from './project.mjs'

/** A page with a layer for `live`. */
function layered(name, options = '', layer = 'level: live') {
  return {
    [`${name}.config.md`]: `<!-- mdconfig environments=live ${options} -->\nlevel: base`,
    [`${name}.config.live.md`]: layer,
  }
}

const schemaOf = (validate) => `{ '~standard': { version: 1, vendor: 'test', validate: ${validate} } }`
const UPPER_CASE = `(value) => value.level === 'bad'
  ? { issues: [{ message: 'is rejected', path: ['level'] }] }
  : { value: { level: value.level.toUpperCase() } }`

const FILES = {
  ...layered('first', 'variables', 'level: ${FIRST_TOKEN}'),
  'first.env': 'MDCONFIG_ENV=live\nFIRST_TOKEN=hunter2-first',
  '.env': 'MDCONFIG_ENV=live\nOWN_TOKEN=hunter2-general\nOWN_KEPT=file\nOWN_URL=general',
  '.env.live': 'OWN_TOKEN=hunter2-live',
  'local.yml': 'level: hunter2-override',
  'stage.live.json': { level: 'staged' },
  'upper.cjs': `module.exports = ${schemaOf(UPPER_CASE)}`,
  'waits.cjs': `module.exports = ${schemaOf(`async ${UPPER_CASE}`)}`,
  'limits.config.live.md': 'level: live',
  // A schema cannot import variables, but a layer that is not chosen may have some.
  'limits.config.md': '<!-- mdconfig environments=live,other variables -->\nlevel: base',
  'limits.config.other.md': 'level: ${LIMIT}',
  'both.cjs': `const limits = require('./limits.config.md')
    module.exports = ${schemaOf('async (value) => ({ value: { ...value, limit: limits.level } })')}`,
  'imports.cjs': `const limits = require('./limits.config.md')
    module.exports = ${schemaOf('(value) => ({ value: { ...value, limit: limits.level } })')}`,
  'imports.mjs': `import limits from './limits.config.md'
    export default ${schemaOf('(value) => ({ value: { ...value, limit: limits.level } })')}`,
}

const LIVE = { NODE_ENV: 'live' }
const LOCAL = { APP_CONFIG: 'local.yml' }
const OVERRIDES = 'overrides=${APP_CONFIG}'
const STAGE = 'overrides=./stage.${NODE_ENV}.json'
const fails = (text) => ({ error: expect.stringContaining(text) })

/** Each case has its own page, so that one process can set the variables and then load it for the first time. */
function casesFor({ isCommonJs, canWait }) {
  const imports = `schema=./imports.${isCommonJs ? 'cjs' : 'mjs'}`
  const cases = {
    unset: { gives: { level: 'base' } },
    nodeEnv: { env: LIVE, gives: { level: 'live' } },
    named: { env: { ...LIVE, MDCONFIG_ENV: 'default' }, gives: { level: 'base' } },
    unknown: { env: { MDCONFIG_ENV: 'other' }, gives: fails('there is no environment "other"') },
    public: {
      options: 'variables public=CDN',
      layer: 'level: ${CDN}',
      env: { ...LIVE, CDN: 'hunter2-cdn' },
      gives: { level: 'hunter2-cdn' },
    },
    override: { options: OVERRIDES, env: LOCAL, gives: { level: 'hunter2-override' } },
    missingOverride: {
      options: OVERRIDES,
      env: { APP_CONFIG: 'absent.yml' },
      gives: fails('the file that APP_CONFIG names does not exist'),
    },
    partialPath: { options: STAGE, env: LIVE, gives: { level: 'staged' } },
    absentPartialPath: { options: STAGE, env: { NODE_ENV: 'other' }, gives: { level: 'base' } },
    brokenOther: { layer: 'a: 1\na: 2', gives: { level: 'base' } },
    brokenOtherWithOverride: {
      options: OVERRIDES,
      layer: 'a: 1\na: 2',
      env: LOCAL,
      gives: { level: 'hunter2-override' },
    },
    broken: { layer: 'a: 1\na: 2', env: LIVE, gives: fails('broken.config.live.md:2:1 error duplicate-key') },
    schema: { options: 'schema=./upper.cjs', env: LIVE, gives: { level: 'LIVE' } },
    rejectedOther: { options: 'schema=./upper.cjs', layer: 'level: bad', gives: { level: 'BASE' } },
    rejected: { options: 'schema=./upper.cjs', layer: 'level: bad', env: LIVE, gives: fails('is rejected') },
    repaired: {
      options: `schema=./upper.cjs ${OVERRIDES}`,
      layer: 'level: bad',
      env: { ...LIVE, ...LOCAL },
      gives: { level: 'HUNTER2-OVERRIDE' },
    },
    importing: { options: imports, env: LIVE, gives: { level: 'live', limit: 'live' } },
    dotenv: {
      options: 'dotenv variables public=OWN_URL',
      layer: 'level: ${OWN_TOKEN} ${OWN_KEPT} ${OWN_URL}',
      env: { OWN_KEPT: 'set' },
      gives: { level: 'hunter2-live set general' },
    },
  }
  if (!canWait) return cases
  const options = `schema=./waits.cjs ${OVERRIDES}`
  return {
    waitingWithoutOverride: { options, env: LIVE, gives: { level: 'LIVE' } },
    waitingWithOverride: { options, env: LOCAL, gives: { level: 'HUNTER2-OVERRIDE' } },
    waitingRejected: { options, layer: 'level: bad', env: LIVE, gives: fails('is rejected') },
    waiting: { options: 'schema=./waits.cjs', env: LIVE, gives: { level: 'LIVE' } },
    ...(isCommonJs && {
      waitingAndImporting: { options: 'schema=./both.cjs', env: LIVE, gives: { level: 'live', limit: 'live' } },
    }),
    ...cases,
  }
}

/** Writes the program, which saves what each page gave in `seen.json`. */
function programFor(cases, { isCommonJs, setVariable = 'setInProcess', header = '', start = 'main()' }) {
  const imports = isCommonJs
    ? "require('dotenv/config')\nconst first = require('./first.config.md')\nconst fs = require('node:fs')"
    : "import 'dotenv/config'\nimport first from './first.config.md'\nimport fs from 'node:fs'"
  const steps = Object.keys(cases).map((name) => {
    const load = isCommonJs ? `require('./${name}.config.md')` : `(await import('./${name}.config.md')).default`
    return `seen.${name} = await attempt('${name}', async () => ${load})`
  })
  return `${header}\n${imports}
    function setInProcess(name, value) {
      if (value === undefined) delete process.env[name]
      else process.env[name] = value
    }
    async function attempt(page, load) {
      const env = JSON.parse(fs.readFileSync(page + '.variables', 'utf8'))
      for (const name of ['MDCONFIG_ENV', 'NODE_ENV', 'APP_CONFIG', ...Object.keys(env)]) ${setVariable}(name, env[name])
      return load().catch((error) => ({ error: error.message }))
    }
    async function main() {
      const seen = { first }
      ${steps.join('\n')}
      // In Bun, require() gives the module's exports, which include the default one.
      fs.writeFileSync('seen.json', JSON.stringify(seen, (key, value) => (key === 'default' ? undefined : value)))
    }
    ${start}`
}

/**
 * Runs the scenario twice, so that the second run finds the host's cache warm.
 *
 * - `run(project, env)` starts the host on the file `entry`, and `files` and `packages` are what else it needs.
 * - `canWait` says whether the host can wait for an asynchronous schema.
 * - `cache` is the folder of the host's cache, if it has one.
 */
export async function expectOrdinaryImport({ canWait = true, entry, files, packages, cache, run, ...program }) {
  const cases = casesFor({ isCommonJs: program.isCommonJs, canWait })
  const project = createProject({ ...FILES, ...files, [entry]: programFor(cases, program) }, packages)
  project.link('dotenv')
  const expected = { first: { level: 'hunter2-first' } }
  for (const [name, { options, layer, env = {}, gives }] of Object.entries(cases)) {
    // The values are not in the program, which the host caches too.
    project.write({ ...layered(name, options, layer), [`${name}.variables`]: env })
    expected[name] = gives
  }

  for (const state of ['cold', 'warm']) {
    const { status, output } = await run(project, { DOTENV_CONFIG_PATH: 'first.env' })
    expect(status, output).toBe(0)
    expect(JSON.parse(project.read('seen.json')), state).toEqual(expected)
    project.remove('seen.json')
  }
  if (!cache) return
  expect(filesContaining(project.path(cache), 'level')).not.toEqual([])
  expect(filesContaining(project.path(cache), 'hunter2')).toEqual([])
}
