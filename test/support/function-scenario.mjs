import { expect } from 'vitest'

/** Statements that call `loadEnv` in several ways, and leave what happened in `seen`. */
export const CALLS = `function attempt(options) {
  try {
    return loadEnv(options)
  } catch (error) {
    return error.name + ': ' + error.message
  }
}
const seen = {
  plain: attempt(),
  given: attempt({ env: { API: 'given', PORT: 81, NODE_ENV: 'production' } }),
  staging: attempt({ env: { API: 'given' }, environment: 'staging' }),
  missing: attempt({ env: {} }),
  production: attempt({ env: { API: 'given' }, environment: 'production' }),
}`

export const SHOW_CALLS = `${CALLS}\nconsole.log('@' + JSON.stringify(seen))`

export const FUNCTION_FILES = {
  'env.config.md': `<!-- mdconfig settings environments=staging,production public=API,PORT export=function -->

- tier: base

| Variable | Type   | Default  |
| -------- | ------ | -------- |
| \`API\`    | string | required |
| \`PORT\`   | port   | \`3000\`   |
`,
  'env.config.staging.md': '- tier: rehearsal',
  'env.config.production.md': '- tier: live-tier',
  'main.js': `import loadEnv from './env.config.md'\n${SHOW_CALLS}`,
}

const MISSING = expect.stringMatching(/^MdConfigError: .*env\.config\.md:7:3 error missing-variable: API/s)
const STAGING = { tier: 'rehearsal', API: 'given', PORT: 3000 }

/** What a server's function returns for the calls that pass their own variables. */
export const GIVEN_RESULTS = {
  given: { tier: 'live-tier', API: 'given', PORT: 81 },
  staging: STAGING,
  missing: MISSING,
  production: { tier: 'live-tier', API: 'given', PORT: 3000 },
}

function seenBy({ status, output }) {
  expect(status, output).toBe(0)
  return JSON.parse(/@(\{.*\})/.exec(output)?.[1] ?? JSON.stringify(output))
}

/** What every host must do with `export=function`. `run` starts the app of `FUNCTION_FILES` with some variables. */
export async function expectFunction(run) {
  const seen = seenBy(await run({ API: 'inherited', PORT: '80', MDCONFIG_ENV: 'staging' }))
  expect(seen).toEqual({ plain: { tier: 'rehearsal', API: 'inherited', PORT: 80 }, ...GIVEN_RESULTS })
}

/** The same for a browser's bundle that was built for `staging`, with no variable set. */
export function expectBrowserFunction(result, code) {
  expect(seenBy(result)).toEqual({
    plain: MISSING,
    given: { ...STAGING, PORT: 81 },
    staging: STAGING,
    missing: MISSING,
    production: expect.stringContaining('contains only the environment "staging"'),
  })
  expect(code).not.toContain('live-tier')
}
