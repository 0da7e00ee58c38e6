import { expect } from 'vitest'
import { SETTINGS } from './project.mjs'

export const SHOW_SETTINGS = "console.log(env)\nconsole.log('@' + JSON.stringify(env))"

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
  const shownBy = ({ output }) => JSON.parse(/@(\{.*\})/.exec(output)?.[1] ?? JSON.stringify(output))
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
