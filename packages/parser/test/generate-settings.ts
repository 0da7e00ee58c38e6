import fc from 'fast-check'
import { hostileText } from './generate.ts'

const isString = (value) => typeof value === 'string'
const isPort = (value) => Number.isInteger(value) && value >= 0 && value <= 65_535
const isListOf = (isElement) => (value) => Array.isArray(value) && value.every(isElement)

/** Each type of a settings table: its Type cell, texts that it accepts, and a check written from the docs. */
const TYPES = [
  { cell: 'string', texts: ['a', '80', 'true', 'two words'], fits: isString },
  { cell: 'secret', texts: ['hunter2', '007'], fits: isString },
  { cell: 'number', texts: ['1.5', '-3', '1e3'], fits: Number.isFinite },
  { cell: 'integer', texts: ['7', '-3'], fits: Number.isInteger },
  { cell: 'port', texts: ['0', '80', '65535'], fits: isPort },
  { cell: 'boolean', texts: ['true', 'No', '1', 'off'], fits: (value) => typeof value === 'boolean' },
  { cell: 'url', texts: ['https://a.example/b'], fits: (value) => isString(value) && URL.canParse(value) },
  { cell: 'duration', texts: ['250ms', '5m', '30'], fits: (value) => Number.isFinite(value) && value >= 0 },
  { cell: '`low` \\| `high`', texts: ['low', 'high'], fits: (value) => value === 'low' || value === 'high' },
  { cell: 'string[]', texts: ['[]', 'a, b', '["a"]'], fits: isListOf(isString) },
  { cell: 'port[]', texts: ['[]', '80, 443', '[80]'], fits: isListOf(isPort) },
  { cell: 'object', texts: ['{}', '{"a":1}'], fits: (value) => value?.constructor === Object },
  { cell: 'json', texts: ['1', '"a"', '[1]', '{"a":null}'], fits: (value) => value !== undefined },
]

/** A pair whose default has no declared type takes the type of that default. */
const PAIR_TYPES = [
  { texts: ['a', 'two words'], fits: isString },
  { texts: ['8080', '1.5'], fits: Number.isFinite },
  { texts: ['true', 'false'], fits: (value) => typeof value === 'boolean' },
]

const wrongText = fc.oneof(
  fc.constantFrom('', ' ', '70000', '-1', '0.5', '1e999', 'null', '[1, "a"]', `\${V_0}`),
  fc.constantFrom(...TYPES.flatMap(({ texts }) => texts)),
  hostileText,
)

/** Mostly a text that the type accepts, so that most configs load. */
function textFor(type) {
  return fc.oneof({ arbitrary: fc.constantFrom(...type.texts), weight: 5 }, wrongText)
}

const variableFor = (type) => fc.option(textFor(type), { nil: undefined, freq: 3 })

const row = fc.constantFrom(...TYPES).chain((type) =>
  fc.record({
    type: fc.constant(type),
    isNested: fc.boolean(),
    defaultKind: fc.constantFrom('none', 'required', 'text', 'text', 'variable', 'nested variable'),
    defaultText: textFor(type).map((text) => text.replace(/[\n|`]/g, '')),
    rowVariable: variableFor(type),
    defaultVariable: variableFor(type),
  }),
)

const pair = fc.constantFrom(...PAIR_TYPES).chain((type) =>
  fc.record({
    type: fc.constant(type),
    isInText: fc.boolean(),
    defaultText: fc.constantFrom(...type.texts),
    variable: variableFor(type),
  }),
)

function defaultCell({ defaultKind, defaultText }, variable) {
  if (defaultKind === 'none') return ''
  if (defaultKind === 'required') return 'required'
  if (defaultKind === 'text') return `\`${defaultText}\``
  if (defaultKind === 'variable') return `\`\${${variable}:-${defaultText}}\``
  return `\`\${UNSET:-\${${variable}}}\``
}

function buildConfig([rows, pairs]) {
  const lines = ['<!-- mdconfig settings variables values=typed -->', '']
  const env = {}
  const settings = []

  lines.push('| Setting | Variable | Type | Default |', '| - | - | - | - |')
  for (const [index, row] of rows.entries()) {
    const path = row.isNested ? ['group', `row${index}`] : [`row${index}`]
    lines.push(`| \`${path.join('.')}\` | \`ROW_${index}\` | ${row.type.cell} | ${defaultCell(row, `V_${index}`)} |`)
    env[`ROW_${index}`] = row.rowVariable
    env[`V_${index}`] = row.defaultVariable
    settings.push({ path, fits: row.type.fits, isRequired: row.defaultKind === 'required' })
  }

  lines.push('')
  for (const [index, { type, isInText, defaultText, variable }] of pairs.entries()) {
    lines.push(`- pair${index}: ${isInText ? 'at ' : ''}\${PAIR_${index}:-${defaultText}}`)
    env[`PAIR_${index}`] = variable
    settings.push({ path: [`pair${index}`], fits: isInText ? isString : type.fits, isRequired: true })
  }
  return { source: lines.join('\n'), env, settings }
}

/**
 * A page with a settings table and `${…}` variables, as `source`, and the variables to run it with, as `env`.
 * For each key, `settings` has its path, whether it must have a value, and a check of its type.
 */
export const configWithSettings = fc
  .tuple(fc.array(row, { minLength: 1, maxLength: 4 }), fc.array(pair, { maxLength: 2 }))
  .map(buildConfig)
