import { expect } from 'vitest'
import { createProject, filesContaining, printed } from './project.mjs'

/** Every name, default and description that a browser must not see contains "hush". */
const PUBLIC_FILES = {
  'env.config.md': `<!-- mdconfig edition=2027 extends=./base.config.md environments=staging schema=./env.schema.js -->

- hushData: hush-data

| Variable    | Type   | Default    | Required       | Public | Description |
| ----------- | ------ | ---------- | -------------- | ------ | ----------- |
| \`API_URL\`   | url    |            | yes            | yes    | The API.    |
| \`SITE\`      | string | \`shop\`     | if \`HUSH_TLS\`  | yes    | The name.   |
| \`HUSH_TLS\`  | string | \`hush-tls\` |                |        | Hush one.   |
| \`HUSH_KEY\`  | secret |            | yes            |        | Hush two.   |
`,
  'base.config.md': '<!-- mdconfig edition=2027 -->\n\n- hushBase: hush-base\n',
  'env.config.staging.md': '- SITE: staged\n- hushData: hush-layer\n',
  'env.schema.js': `function validate(input) {
    if (!input.HUSH_KEY) return { issues: [{ message: 'hush', path: ['HUSH_KEY'] }] }
    return { value: { SITE: [input.SITE] } }
  }
  export default { '~standard': { version: 1, vendor: 'test', validate } }`,
  'main.js': `import config, { publicConfig, SITE } from './env.config.md'
    function read(key) {
      try {
        return config[key] ?? null
      } catch (error) {
        return error.message
      }
    }
    const other = read(process.argv[2])
    console.log(JSON.stringify({ keys: Object.keys(config), publicConfig, SITE, other, probe: read('$$typeof') }))`,
}

const BUILD_ENV = { API_URL: 'https://built.example', HUSH_KEY: 'hush-built' }

/** What every bundler must do with a Public column. `build` takes a project, its settings and its variables. */
export async function expectPublicColumn(build, out) {
  async function builtFor(runtime, mode, files) {
    const project = createProject({ ...PUBLIC_FILES, ...files })
    const platform = runtime === 'server' ? 'node' : 'browser'
    const settings = { platform, mode, sourcemap: true, options: { runtime, environment: 'staging' } }
    const { errors } = await build(project, settings, { ...BUILD_ENV, NODE_ENV: mode })
    return { project, errors }
  }
  const [server, production, development, named] = await Promise.all([
    builtFor('server', 'production'),
    builtFor('browser', 'production'),
    builtFor('browser', 'development'),
    // Without a package type, webpack and Rspack would only warn.
    builtFor('browser', 'production', {
      'package.json': {},
      'main.js': "import { HUSH_KEY } from './env.config.md'\nconsole.log(HUSH_KEY)",
    }),
  ])
  expect([server.errors, production.errors, development.errors]).toEqual([[], [], []])
  expect(named.errors.join()).toContain('HUSH_KEY')

  const env = { API_URL: 'https://run.example', HUSH_KEY: 'hush-run' }
  const run = async ({ project }) => printed(await project.run(process.execPath, [out, 'HUSH_KEY'], { env }))
  const onServer = await run(server)
  expect(onServer.publicConfig).toEqual({ API_URL: 'https://run.example', SITE: ['staged'] })
  expect(onServer.other).toBe('hush-run')

  const publicConfig = { API_URL: 'https://built.example', SITE: ['staged'] }
  const inBrowser = { keys: ['API_URL', 'SITE'], publicConfig, SITE: ['staged'], probe: null }
  expect(await run(production)).toEqual({ ...inBrowser, other: null })
  expect(await run(development)).toEqual({ ...inBrowser, other: expect.stringContaining('HUSH_KEY is server-only') })
  for (const { project } of [production, development]) {
    expect(project.has(`${out}.map`)).toBe(true)
    expect(filesContaining(project.path('out'), 'hush')).toEqual([])
  }
}
