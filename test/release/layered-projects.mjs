// biome-ignore-all lint/suspicious/noTemplateCurlyInString: These are a config's variables.
import fc from 'fast-check'

/** Each key's values, which mostly agree in type, so that most layers fit what is under them. */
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

/** What the variables hold when a config loads: nothing, sound values, and odd ones. */
export const ENVS = [
  {},
  { HOST: 'db.internal', PORT: '6543', DEBUG: 'TRUE', API_URL: 'https://run.example', NOTE: '*a* ${HOST} "b"\n' },
  { HOST: '007', PORT: '', DEBUG: '0', API_URL: 'null', MDCONFIG_ENV: 'staging' },
  { HOST: 'true', PORT: '1e3', DEBUG: 'maybe', API_URL: ' ', NODE_ENV: 'production' },
]

const SCHEMA = `const validate = (value) => ({ value: { ...value, count: Object.keys(value).length } })
export default { '~standard': { version: 1, vendor: 'test', validate } }
`

const sometimes = (part, outOf) => fc.constantFrom(part, ...Array(outOf - 1).fill(undefined))
const mostly = (part) => fc.constantFrom(part, part, part, undefined)
const comment = (...words) =>
  fc.tuple(...words).map((all) => (all.some(Boolean) ? `<!-- mdconfig ${all.filter(Boolean).join(' ')} -->\n\n` : ''))
const item = (key) => fc.constantFrom(...VALUES[key]).map((value) => `- ${key}: ${value}\n`.replace(': \n', ':\n'))
const list = (keys) => fc.tuple(...keys.map(item)).map((items) => items.join(''))
const someOf = (keys) => fc.shuffledSubarray(keys, { minLength: 1, maxLength: Math.min(3, keys.length) })
const body = (keys) =>
  fc.tuple(keys.chain(list), keys.chain(list)).map(([top, inner]) => `${top}\n## server\n\n${inner}`)
const page = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''))
const values = fc.constantFrom('values=typed', 'values=typed', 'values=json', undefined)

function filesWith({ keys, hasBase, hasLayers, hasSchema, camel }) {
  const layer = fc.oneof({ arbitrary: body(someOf(keys)), weight: 5 }, fc.constant(''))
  const when = (condition, word) => fc.constant(condition ? word : undefined)
  const words = [values, mostly('variables'), fc.constant(camel)]
  const ownWords = [
    when(hasBase, 'extends=./shared/base.config.md'),
    when(hasLayers, 'environments=staging,production'),
    when(hasSchema, 'schema=./schema.mjs'),
    sometimes('strict=all', 4),
  ]
  const isPublic = sometimes('variables public=API_URL,HOST', 3)
  const mainWords = [values, isPublic.chain((word) => (word ? fc.constant(word) : mostly('variables'))), words[2]]
  return fc.record({
    'package.json': fc
      .constantFrom({}, {}, { values: 'typed' }, { strict: 'all' })
      .map((mdconfig) => JSON.stringify({ mdconfig })),
    'app.config.md': page(comment(...mainWords, ...ownWords), body(fc.constant(keys))),
    ...(hasLayers && { 'app.config.staging.md': layer, 'app.config.production.md': layer }),
    ...(hasBase && {
      'shared/base.config.md': page(
        comment(...words, mostly('environments=production')),
        body(someOf(Object.keys(VALUES)).map((more) => [...new Set([...more, ...keys])])),
      ),
      'shared/base.config.production.md': layer,
    }),
    ...(hasSchema && { 'schema.mjs': fc.constant(SCHEMA) }),
  })
}

/** A project's `files` round an `app.config.md`, and the `options` of the calls that read it. */
export const layeredConfigs = fc.record({
  files: fc
    .record({
      keys: someOf(Object.keys(VALUES)),
      hasBase: fc.boolean(),
      hasLayers: mostly(true),
      hasSchema: sometimes(true, 8),
      camel: sometimes('keys=camel', 3),
    })
    .chain(filesWith),
  options: fc.constantFrom({}, {}, { strict: 'all' }, { strict: true, allow: ['near-miss-key'] }, { values: 'json' }),
})
