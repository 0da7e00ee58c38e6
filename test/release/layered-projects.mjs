// biome-ignore-all lint/suspicious/noTemplateCurlyInString: These are a config's variables.
// Generates projects with a base, environment layers and variables. They use nothing that is newer than 0.2.0.
import fc from 'fast-check'
import { oneIn, optionsComment, SCHEMA_MODULE, sometimes } from './arbitraries.mjs'

/** The possible values of each key. They mostly have the same type, so that most layers are valid. */
const VALUES = {
  host: ['localhost', '10115', '`a: b`', '${HOST}', '${HOST:-db}:${PORT:-5432}', '$${HOST}', '${NOTE:-{a}}'],
  port: ['80', '8080 *the default*', '4.90', 'null', '${PORT:-3000}', '${PORT:-80} _open_', '`${PORT:-1}`'],
  debug: ['true', 'false', '${DEBUG:-false}', '${DEBUG:-true}'],
  'Api Url': ['https://example.com/a?b=c', '${API_URL}', '${API_URL:-/api}/v1', '${NOTE:-}', '${NOTE:-&#125;}'],
  tags: ['\n  - a\n  - b', '\n  - ${HOST:-c}', '\n  - 1\n  - 2', '[]'],
  pool: ['\n  - min: 1\n  - max: 4', '\n  - min: 0\n  - max: ${PORT:-9}', '{}'],
  users: [
    '\n\n  | name | age |\n  | - | - |\n  | Ann | 30 |',
    '\n\n  | name | age |\n  | - | - |\n  | ${HOST:-Bo} | 7 |',
  ],
}
const ALL_KEYS = Object.keys(VALUES)

/** The sets of variables that each project is loaded with: none, ordinary values, and two sets of unusual values. */
export const LAYERED_ENVS = [
  {},
  { HOST: 'db.internal', PORT: '6543', DEBUG: 'TRUE', API_URL: 'https://run.example', NOTE: '*a* ${HOST} "b"\n' },
  { HOST: '007', PORT: '', DEBUG: '0', API_URL: 'null', MDCONFIG_ENV: 'staging' },
  { HOST: 'true', PORT: '1e3', DEBUG: 'maybe', API_URL: ' ', NODE_ENV: 'production' },
]

/** The choice in about three of four samples, and otherwise `undefined`. */
function usually(choice) {
  return fc.constantFrom(choice, choice, choice, undefined)
}

function concatenated(...parts) {
  return fc.tuple(...parts).map((texts) => texts.join(''))
}

function someOf(keys) {
  return fc.shuffledSubarray(keys, { minLength: 1, maxLength: Math.min(3, keys.length) })
}

function listItem(key) {
  return fc.constantFrom(...VALUES[key]).map((value) => {
    if (value.startsWith('\n')) return `- ${key}:${value}\n`
    return `- ${key}: ${value}\n`
  })
}

/** A list at the top level and another in a section. Each takes its keys from the arbitrary `keyLists`. */
function body(keyLists) {
  const list = keyLists.chain((keys) => concatenated(...keys.map(listItem)))
  return concatenated(list, fc.constant('\n## server\n\n'), list)
}

function layer(keys) {
  return fc.oneof({ arbitrary: body(someOf(keys)), weight: 5 }, fc.constant(''))
}

const valuesOption = fc.constantFrom('values=typed', 'values=typed', 'values=json', undefined)

function mainFile({ keys, hasBase, hasLayers, hasSchema, keysOption }) {
  const fixedOptions = [keysOption]
  if (hasBase) fixedOptions.push('extends=./shared/base.config.md')
  if (hasLayers) fixedOptions.push('environments=staging,production')
  if (hasSchema) fixedOptions.push('schema=./schema.mjs')

  const variablesOption = fc.oneof(
    { arbitrary: usually('variables'), weight: 2 },
    fc.constant('variables public=API_URL,HOST'),
  )
  const comment = fc
    .tuple(valuesOption, variablesOption, sometimes(4, 'strict=all'))
    .map((options) => optionsComment([...options, ...fixedOptions]))
  return concatenated(comment, body(fc.constant(keys)))
}

/** The base has every key of the main file, and perhaps more. */
function baseFile({ keys, keysOption }) {
  const comment = fc
    .tuple(valuesOption, usually('variables'), usually('environments=production'))
    .map((options) => optionsComment([...options, keysOption]))
  const keyLists = someOf(ALL_KEYS).map((extraKeys) => [...new Set([...extraKeys, ...keys])])
  return concatenated(comment, body(keyLists))
}

function projectFiles(plan) {
  const packageOptions = fc.constantFrom({}, {}, { values: 'typed' }, { strict: 'all' })
  const files = {
    'package.json': packageOptions.map((mdconfig) => JSON.stringify({ mdconfig })),
    'app.config.md': mainFile(plan),
  }
  if (plan.hasLayers) {
    files['app.config.staging.md'] = layer(plan.keys)
    files['app.config.production.md'] = layer(plan.keys)
  }
  if (plan.hasBase) {
    files['shared/base.config.md'] = baseFile(plan)
    files['shared/base.config.production.md'] = layer(plan.keys)
  }
  if (plan.hasSchema) files['schema.mjs'] = fc.constant(SCHEMA_MODULE)
  return fc.record(files)
}

const plans = fc.record({
  keys: someOf(ALL_KEYS),
  hasBase: fc.boolean(),
  hasLayers: usually(true),
  hasSchema: oneIn(8),
  keysOption: sometimes(3, 'keys=camel'),
})

/** Each project has its `files`, which include an `app.config.md`, and the `options` to read it with. */
export const layeredProjects = fc.noBias(
  fc.record({
    files: plans.chain(projectFiles),
    options: fc.constantFrom({}, {}, { strict: 'all' }, { strict: true, allow: ['near-miss-key'] }, { values: 'json' }),
  }),
)
