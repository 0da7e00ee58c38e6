// biome-ignore-all lint/suspicious/noTemplateCurlyInString: These are a config's variables.
// Generates projects that combine a settings table with variables, a base, layers and overrides.
import fc from 'fast-check'
import { oneIn, optionsComment, SCHEMA_MODULE, sometimes } from './arbitraries.mjs'
import { nest, WRITERS } from './data-formats.mjs'
import { ROWS, UNCLEAR_ROWS } from './settings-rows.mjs'

/** The ways to lay out a table. `keyOf` gives the key that a row has in the config. */
const LAYOUTS = {
  variables: {
    headers: ['Variable', 'Type', 'Default', 'Description'],
    cellsOf: (row) => [`\`${row.variable}\``, row.type, row.defaultCell, `Sets the ${row.key}.`],
    keyOf: (row) => row.variable,
  },
  variableColumn: {
    headers: ['Setting', 'Default', 'Variable', 'Type'],
    cellsOf: (row) => [`\`${row.key}\``, row.defaultCell, `\`${row.variable}\``, row.type],
    keyOf: (row) => row.key,
  },
  requiredColumn: {
    headers: ['Name', 'Type', 'Required', 'Default'],
    cellsOf(row) {
      const names = `\`${row.key}\` \`${row.variable}\``
      if (row.defaultCell === 'required') return [names, row.type, 'yes', '']
      return [names, row.type, 'no', row.defaultCell]
    },
    keyOf: (row) => row.key,
  },
  keysOnly: {
    headers: ['Option', 'Type', 'Default', 'Description'],
    cellsOf: (row) => [`\`${row.key}\``, row.type, row.defaultCell, `Sets the ${row.key}.`],
    keyOf: (row) => row.key,
  },
}

/** Ordinary data beside the table, and the values that a layer or an override may give it. */
const SERVER_SECTION = `
## server

- host: \${HOST:-localhost}
- zip: \`01234\`
- limit: \${RETRIES:-2}
- proxy: null
- tags:
  - a
  - b
`
const SERVER_CHANGES = [
  ['server.host', 'other.test'],
  ['server.zip', 10115],
  ['server.limit', 9],
  ['server.proxy', 'proxy.test'],
  ['server.tags', ['c']],
]

function tableText(rows, layout) {
  const lines = [layout.headers, layout.headers.map(() => '---'), ...rows.map(layout.cellsOf)]
  return lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('')
}

function withDefaultCell(row) {
  return fc.constantFrom(...row.defaults).map((defaultCell) => ({ ...row, defaultCell }))
}

/** The data of one layer or override. It sets some of the page's keys, and now and then has a mistake. */
function changes({ rows, layout, settings }) {
  const valid = rows.flatMap((row) => row.values.map((value) => [layout.keyOf(row), value]))
  if (settings === 'settings') valid.push(...SERVER_CHANGES)

  const key = layout.keyOf(rows[0])
  const mistake = sometimes(10, [key, 'wrong'], [key, null], [key, { a: [1] }], [`${key}x`, 1])
  const chosen = fc.shuffledSubarray(valid, { minLength: 1, maxLength: 4 })
  return fc.tuple(chosen, mistake).map(([entries, wrongEntry]) => {
    if (wrongEntry) return nest([...entries, wrongEntry])
    return nest(entries)
  })
}

const tables = fc.record({
  rows: fc
    .shuffledSubarray(ROWS, { minLength: 4, maxLength: 9 })
    .chain((rows) => fc.tuple(...rows.map(withDefaultCell))),
  layout: fc.constantFrom(...Object.values(LAYOUTS), LAYOUTS.variableColumn),
  settings: fc.constantFrom('settings', 'settings', 'settings=only'),
  unclearRow: sometimes(4, ...UNCLEAR_ROWS),
})

function plans(table) {
  const override = fc.record({
    extension: fc.constantFrom(...Object.keys(WRITERS)),
    data: changes(table),
    defect: sometimes(12, 'absent', 'malformed'),
  })
  return fc.record({
    table: fc.constant(table),
    isTableInBase: oneIn(4),
    extendingData: changes(table),
    layers: fc.option(fc.record({ staging: changes(table), production: changes(table) }), { freq: 2 }),
    overrides: fc.array(override, { maxLength: 3 }),
    hasVariablePath: oneIn(6),
    callOverride: fc.option(changes(table), { freq: 2 }),
    hasSchema: oneIn(7),
    extraOption: sometimes(3, 'public=API_URL,HOST', 'keys=camel', 'strict=all'),
  })
}

function pageText({ rows, layout, settings, unclearRow }) {
  const allRows = unclearRow ? [...rows, unclearRow] : rows
  const table = tableText(allRows, layout)
  if (settings === 'settings=only') return `# Running the shop\n\nNote: this is not data.\n\n${table}`
  return table + SERVER_SECTION
}

/** Adds the override files to `files`, and returns their paths. Each file sets a key that shows that it was applied. */
function addOverrides(files, plan) {
  const paths = []
  for (const [index, { extension, data, defect }] of plan.overrides.entries()) {
    const name = `local-${index}.${extension}`
    paths.push(`./${name}`)
    if (defect === 'absent') continue
    files[name] = WRITERS[extension]({ ...data, [`override${index}`]: `from-${extension}-file` })
    if (defect === 'malformed') files[name] += '\n]: "{\n'
  }
  if (plan.hasVariablePath) paths.push('${OPERATOR_CONFIG:-./absent.yml}')
  return paths
}

function projectFrom(plan) {
  const files = { 'package.json': '{}' }
  const formatOptions = [plan.table.settings, 'values=typed', 'variables', plan.extraOption]
  const mainOptions = []

  const overridePaths = addOverrides(files, plan)
  if (overridePaths.length > 0) mainOptions.push(`overrides=${overridePaths.join(',')}`)
  if (plan.layers) {
    mainOptions.push('environments=staging,production')
    files['app.config.staging.md'] = WRITERS.md(plan.layers.staging)
    files['app.config.production.md'] = WRITERS.md(plan.layers.production)
  }
  if (plan.hasSchema) {
    mainOptions.push('schema=./schema.mjs')
    files['schema.mjs'] = SCHEMA_MODULE
  }
  if (plan.isTableInBase) {
    mainOptions.push('values=typed', 'extends=./base.config.md')
    files['base.config.md'] = optionsComment(formatOptions) + pageText(plan.table)
    files['app.config.md'] = optionsComment(mainOptions) + WRITERS.md(plan.extendingData)
  } else {
    files['app.config.md'] = optionsComment([...formatOptions, ...mainOptions]) + pageText(plan.table)
  }

  const project = { files, options: {} }
  if (plan.callOverride) project.callOverrides = [{ ...plan.callOverride, call: 'from-call' }]
  return project
}

/** Each project has its `files`, the `options` to read it with, and perhaps `callOverrides` for `loadConfig`. */
export const settingsProjects = fc.noBias(tables.chain(plans).map(projectFrom))

const typedRows = ROWS.filter(({ type }) => type !== '')

/** Text that must occur in the files of enough valid projects. */
export const SETTINGS_SYNTAX = [
  ...new Set(typedRows.map(({ type }) => `| ${type} |`)),
  ...Object.values(LAYOUTS).map(({ headers }) => headers.join(' | ')),
  ...['| required |', '| yes |', '`db.pool.size`', '${HOST:-localhost}', 'settings=only'],
  ...['extends=', 'environments=', 'schema='],
]

/** Text that must occur in the values that enough projects load. It shows that a feature had an effect. */
export const SETTINGS_EFFECTS = [
  ...Object.keys(WRITERS).map((extension) => `from-${extension}-file`),
  ...['from-variable-path', 'from-call', 'db.internal'],
  ...['[Getter/Setter]', 'env-secret', 'mounted-secret', 'file-secret'],
]
