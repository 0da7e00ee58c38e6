import { expect } from 'vitest'
import { SETTINGS } from './project.mjs'

export const SHOW_SETTINGS = "console.log(env)\nconsole.log('@' + JSON.stringify(env))"

const shownBy = ({ output }) => JSON.parse(/@(\{.*\})/.exec(output)?.[1] ?? JSON.stringify(output))

export const SETTINGS_FILES = {
  'env.config.md': SETTINGS,
  'password.txt': 'pg://from-a-file\r\n',
  'main.js': `import env from './env.config.md'\n${SHOW_SETTINGS}`,
}

/** What every host must do with a settings table. `run` starts the app of `SETTINGS_FILES` with some variables. */
export async function expectSettings(run) {
  const [given, filed, faulty] = await Promise.all([
    run({ PORT: '80', LOG_LEVEL: '', DATABASE_URL: 'pg://hunter2', ADMINS: 'a, b', SMTP_PORT: '25' }),
    run({ DATABASE_URL_FILE: 'password.txt' }),
    run({ PORT: 'eighty', DATABSE_URL: 'pg://hunter2' }),
  ])
  const defaults = { PORT: 3000, LOG_LEVEL: 'info', ADMINS: [] }
  expect(shownBy(given)).toEqual({
    ...defaults,
    PORT: 80,
    DATABASE_URL: 'pg://hunter2',
    ADMINS: ['a', 'b'],
    SMTP_PORT: 25,
  })
  expect(given.output.match(/hunter2/g), 'only the JSON has the secret').toHaveLength(1)
  expect(shownBy(filed)).toEqual({ ...defaults, DATABASE_URL: 'pg://from-a-file' })

  expect(faulty.status).toBe(1)
  expect(faulty.output).toMatch(
    /env\.config\.md:7:3 error bad-variable: PORT is not valid \(Where the server listens\)/,
  )
  expect(faulty.output).toMatch(
    /env\.config\.md:9:3 error missing-variable: DATABASE_URL .*\s+hint: DATABSE_URL is set/,
  )
  expect(faulty.output).not.toMatch(/eighty|hunter2/)
  return faulty
}

export const OVERRIDE_FILES = {
  'env.config.md': SETTINGS.replace('only', 'only overrides=./local.toml,${SHOP_CONFIG:-./shop.yml}'),
  'local.toml': 'LOG_LEVEL = "debug"\nPORT = 1',
  'shop.yml': 'PORT: 2\nSMTP_PORT: 25\nDATABASE_URL: pg://hunter2',
  'other.json': '{ "DATABASE_URL": "x",\n  "PORT": "eighty" }',
  'main.js': SETTINGS_FILES['main.js'],
}

/** The same for overrides, in a host that reads them as the program starts. */
export async function expectOverrides(run) {
  const [given, faulty] = await Promise.all([run({ SMTP_PORT: '26' }), run({ SHOP_CONFIG: 'other.json' })])
  expect(shownBy(given)).toEqual({
    PORT: 2,
    LOG_LEVEL: 'debug',
    DATABASE_URL: 'pg://hunter2',
    ADMINS: [],
    SMTP_PORT: 26,
  })
  expect(given.output.match(/hunter2/g), 'only the JSON has the secret').toHaveLength(1)
  expect([faulty.status, faulty.output]).toEqual([1, expect.stringContaining('other.json:2:3 error wrong-type: PORT')])
  expect(faulty.output).not.toContain('eighty')
}
