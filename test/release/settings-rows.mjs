// biome-ignore-all lint/suspicious/noTemplateCurlyInString: These are a config's variables.

/**
 * The rows that a generated settings table can have. `defaults` are the possible texts of the Default cell, and
 * `values` are what a layer or an override may set. `texts` are three values of the variable: two valid ones, and then
 * one that is invalid if the type has any such.
 */
export const ROWS = [
  row('name', 'APP_NAME', 'string', ['`shop`', '"007"', '`${HOST:-a}.test`'], ['outlet', '10115'], ['a b', '1', ' ']),
  row('db.url', 'DB_URL', 'secret', ['required', '`dev-secret`', ''], ['file-secret'], ['env-secret', '', 'x']),
  row('token', 'TOKEN', 'secret', ['required', '-'], ['file-token'], ['env-token', 'other-token', 'y']),
  row('ratio', 'RATIO', 'number', ['`0.5`', '1.5 (a guess)', 'n/a'], [0.25, 2], ['-1.5', '1e3', 'half']),
  row('db.pool.size', 'POOL_SIZE', 'integer', ['`4`', 'required'], [16], ['8', '0', '1.5']),
  row('db.port', 'DB_PORT', 'port', ['`5432`', '5432 _usual_'], [6543], ['7654', '65535', '65536']),
  row('debug', 'DEBUG', 'boolean', ['`false`', 'true', 'none'], [true, false], ['YES', 'off', 'maybe']),
  row(
    'api.url',
    'API_URL',
    'url',
    ['`https://a.test`', 'required'],
    ['https://b.test'],
    ['https://c.test', 'a:b', '/'],
  ),
  row('timeout', 'TIMEOUT', 'duration', ['`30s`', '`250`', ''], ['5m', 100], ['2h', '1500', 'soon']),
  row('log.level', 'LOG_LEVEL', '`debug` \\| `info`', ['`info`', 'required'], ['debug'], ['debug', 'info', 'loud']),
  row('admins', 'ADMINS', 'string[]', ['`[]`', '`["ann"]`', ''], [['bo', 'cy']], ['a, b', '["c"]', '[1']),
  row('ports', 'PORTS', 'port[]', ['`[80]`', '`80,443`'], [[81, 82]], ['1, 2', '[3]', '1,x']),
  row('labels', 'LABELS', 'object', ['`{}`', '`{"a":1}`', ''], [{ team: 'web' }], ['{"b":2}', '{}', '[]']),
  row('extra', 'EXTRA', 'json', ['`[1]`', '`null`', ''], ['text', { on: true }], ['{"c":[null]}', '3', '{']),
  row('retries', 'RETRIES', '', ['`3`', '3'], [5], ['7', '0', 'many']),
]

function row(key, variable, type, defaults, values, texts) {
  return { key, variable, type, defaults, values, texts }
}

/** Rows that get advice or an error. */
export const UNCLEAR_ROWS = [
  { key: 'region', variable: 'REGION', type: 'string', defaultCell: 'The nearest one is chosen.' },
  { key: 'workers', variable: 'WORKERS', type: 'number', defaultCell: '`auto`' },
  { key: 'color', variable: 'COLOR', type: 'hex color', defaultCell: '<your color>' },
  { key: 'log.*', variable: 'LOG_*', type: 'string', defaultCell: '' },
  { key: 'db.port', variable: 'DB_PORT', type: 'string', defaultCell: '`other`' },
  { key: 'db', variable: 'DB', type: 'object', defaultCell: '`{"user":"shop"}`' },
]

function variablesAt(index) {
  return Object.fromEntries(ROWS.map(({ variable, texts }) => [variable, texts[index]]))
}

/** The files that the variables below name. They are in the working folder, which all projects share. */
export const SHARED_FILES = { 'secret.txt': 'mounted-secret\n', 'operator.yml': 'operator: from-variable-path\n' }

/** The sets of variables that each project is loaded with. Only the second and third set every required variable. */
export const SETTINGS_ENVS = [
  { DB_ULR: 'a typo' },
  { ...variablesAt(0), HOST: 'db.internal' },
  { ...variablesAt(1), DB_URL_FILE: 'secret.txt', OPERATOR_CONFIG: 'operator.yml', MDCONFIG_ENV: 'staging' },
  { ...variablesAt(2), DB_URL_FILE: 'secret.txt', TOKEN: '', TOKEN_FILE: 'absent.txt' },
  { MDCONFIG_DEFER: '1', NODE_ENV: 'production' },
]
