import { symlinkSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { compileFile } from 'mdconfig/node'
import { describe, expect, test } from 'vitest'
import { createProject, filesContaining, printed } from './project.mjs'
import { expectSettings, SETTINGS_FILES } from './settings-scenario.mjs'

const BUILD = fileURLToPath(new URL('build.mjs', import.meta.url))
const MAIN = "import config from './app.config.md'\nconsole.log(JSON.stringify(config))\n"
const CLEAN = { errors: [], warnings: [] }
const SECRET = 'marker-5f3a9c-of-the-build'
const HOSTILE = `"'</script>\\n*/ $&`

const LAYERED = {
  'main.js': MAIN,
  'base.config.md': '- region: north',
  'app.config.md': `<!-- mdconfig extends=./base.config.md environments=staging,production variables public=API_URL -->
- host: localhost
- api: \${API_URL:-none}`,
  'app.config.staging.md': '- host: staging.example',
  'app.config.production.md': '- host: live.example',
}

const WITH_SECRETS = {
  'tsconfig.json': { compilerOptions: { allowJs: true } },
  'main.js': `import config from './app.config.md'
    import checked from './checked.config.md'
    console.log(JSON.stringify({ ...config, ...checked }))`,
  'app.config.md': `<!-- mdconfig values=typed variables public=API_URL -->
- pool: \${POOL_SIZE:-4}
- password: \${DB_PASSWORD}
- url: \${API_URL}/\${DB_PASSWORD}
- odd: \`\${UNSET_NAME:-${HOSTILE}} } $\${DB_PASSWORD}\``,
  'checked.config.md': `<!-- mdconfig variables schema=./checked.schema.js -->\n- token: \${DB_PASSWORD}`,
  'checked.schema.js': `const validate = ({ token }) => token.length > 2
      ? { value: { token: token.toUpperCase() } }
      : { issues: [{ message: 'too short', path: ['token'] }] }
    export default { '~standard': { version: 1, vendor: 'test', validate } }`,
}

/** Environments, bases and variables, for a host that `runtime` runs. */
export function layerScenarios(host, runtime = process.execPath) {
  const isWebpack = host === 'webpack' || host === 'rspack'
  const out = isWebpack ? 'out/main.cjs' : 'out/main.mjs'
  const reports = ({ stdout }) => Array.from(stdout.matchAll(/^@@(.*)\n/gm), ([, json]) => JSON.parse(json))
  const run = (project, env) => project.run(process.execPath, [out], { env })

  async function build(project, settings, env) {
    const result = await project.run(runtime, [BUILD, host, JSON.stringify(settings)], { env })
    expect(result.stderr).toBe('')
    expect(result.output).not.toContain(SECRET)
    return reports(result)[0]
  }

  describe('layers', () => {
    test("a bundle holds one environment and the build's public variables, over a warm cache", async () => {
      const project = createProject(LAYERED)
      const builtValue = async (env) => {
        expect(await build(project, { platform: 'browser', cache: true, sourcemap: true }, env)).toEqual(CLEAN)
        return printed(await run(project, { API_URL: 'too late', MDCONFIG_ENV: 'default' }))
      }
      const staging = { region: 'north', host: 'staging.example', api: 'one' }
      expect(await builtValue({ MDCONFIG_ENV: 'staging', API_URL: 'one' })).toEqual(staging)
      expect(filesContaining(project.path('out'), 'live.example')).toEqual([])

      // A host's mode is stronger than NODE_ENV.
      const env = { API_URL: 'one', NODE_ENV: isWebpack ? 'staging' : 'production' }
      expect(await builtValue(env)).toEqual({ ...staging, host: 'live.example' })
      expect(filesContaining(project.path('out'), 'staging.example')).toEqual([])
      if (isWebpack) expect((await builtValue({ ...env, API_URL: 'two' })).api).toBe('two')
    })

    test('a server bundle says so when it is started in another environment', async () => {
      const project = createProject(LAYERED)
      expect(await build(project, { platform: 'node', minify: true }, { MDCONFIG_ENV: 'staging' })).toEqual(CLEAN)
      const [same, other] = await Promise.all(
        ['staging', 'production'].map((name) => run(project, { MDCONFIG_ENV: name })),
      )
      expect([same.stderr, printed(other).host]).toEqual(['', 'staging.example'])
      expect(other.stderr).toContain(
        'app.config.md was built for the environment "staging", and MDCONFIG_ENV names another',
      )
    })

    test('one minified server bundle reads its variables on each run, and nothing holds a secret', async () => {
      const project = createProject(WITH_SECRETS)
      const settings = { platform: 'node', cache: true, sourcemap: true, minify: true, definesEnv: true }
      expect(await build(project, settings, { DB_PASSWORD: SECRET, POOL_SIZE: '99', API_URL: 'api' })).toEqual(CLEAN)
      expect(project.read('app.config.md.d.ts')).toContain('pool: number')
      expect(project.has('cache')).toBe(isWebpack)
      expect(filesContaining(project.root, SECRET)).toEqual([])

      const [one, two, unset, short] = await Promise.all(
        [{ DB_PASSWORD: 'one' }, { DB_PASSWORD: 'two', POOL_SIZE: '8' }, {}, { DB_PASSWORD: 'x' }].map((env) =>
          run(project, env),
        ),
      )
      const odd = `${HOSTILE} } \${DB_PASSWORD}`
      expect(printed(one)).toEqual({ pool: 4, password: 'one', url: 'api/one', odd, token: 'ONE' })
      expect(printed(two)).toEqual({ pool: 8, password: 'two', url: 'api/two', odd, token: 'TWO' })
      expect(unset.stderr).toMatch(/app\.config\.md:3:\d+ .*DB_PASSWORD is not set/)
      expect(short.stderr).toMatch(/checked\.config\.md:2:\d+ .*token: too short/)

      if (!isWebpack) return
      const { errors } = await build(project, { ...settings, platform: 'browser' }, { API_URL: 'api' })
      expect(errors.join(), 'over the warm cache').toMatch(/checked\.config\.md:2:\d+ error secret-in-browser/)
    })

    test('a browser build that needs a secret fails at its line, in a layer too', async () => {
      const project = createProject({ ...LAYERED, 'app.config.staging.md': `\n- host: \${DB_PASSWORD}` })
      // Rollup names no platform. Electron's renderer has Node too, and is still a browser.
      const options = { environment: 'staging', ...(host === 'rollup' && { runtime: 'browser' }) }
      const settings = { options, cache: true, ...(isWebpack && { platform: 'electron-renderer' }) }
      const { errors } = await build(project, settings, { DB_PASSWORD: SECRET })
      expect(errors.join()).toMatch(/app\.config\.staging\.md:2:9 error secret-in-browser.*DB_PASSWORD/)
      expect(filesContaining(project.root, SECRET)).toEqual([])
    })

    test('a server reads a settings table as it starts, which adds under 9 KB', async () => {
      const project = createProject(SETTINGS_FILES)
      expect(await build(project, { platform: 'node', sourcemap: true }, { DATABASE_URL: SECRET })).toEqual(CLEAN)
      expect(filesContaining(project.root, SECRET)).toEqual([])
      // Each bundler reformats the module in its own way, so it is measured as the bundler receives it.
      const page = Object.keys(SETTINGS_FILES).find((name) => name.endsWith('.md'))
      const { compiled } = compileFile(project.path(page), { runtime: 'server' })
      expect(compiled.module().code.length).toBeLessThan(9000)
      expect((await expectSettings((env) => run(project, env))).output).not.toMatch(/\n +at /)
    })

    test('with dotenv, a browser takes its public variables from the files, and a server takes none', async () => {
      const project = createProject({
        ...LAYERED,
        'app.config.md': LAYERED['app.config.md'].replace('variables', 'variables dotenv'),
        '.env': `MDCONFIG_ENV=staging\nAPI_URL=general\nDB_PASSWORD=${SECRET}`,
        '.env.staging': 'API_URL=from-the-file',
        // Otherwise Bun loads `.env` itself, and its variables count as already set.
        'bunfig.toml': 'env = false',
      })
      const holders = (text) => filesContaining(project.root, text)
      expect(
        await build(project, { platform: 'node', cache: true, sourcemap: true }, { MDCONFIG_ENV: 'staging' }),
      ).toEqual(CLEAN)
      expect(holders('from-the-file')).toEqual([project.path('.env.staging')])
      expect(printed(await run(project)).api).toBe('from-the-file')

      const settings = { platform: 'browser', options: { runtime: 'browser' }, cache: true, sourcemap: true }
      expect(await build(project, settings)).toEqual(CLEAN)
      project.remove('.env.staging')
      expect(printed(await run(project))).toMatchObject({ host: 'staging.example', api: 'from-the-file' })
      expect(holders(SECRET)).toEqual([project.path('.env')])
    })

    test("a browser takes only a table's public rows", async () => {
      const table = '| Variable | Type | Default |\n| - | - | - |\n| LIMIT | int | 1 |\n| THEME | | |\n'
      const project = createProject({
        'main.js': MAIN,
        'app.config.md': `<!-- mdconfig settings public=LIMIT,THEME -->\n\n${table}`,
      })
      const settings = { platform: 'browser', options: { runtime: 'browser' } }
      expect(await build(project, settings, { LIMIT: '5' })).toEqual(CLEAN)
      expect(printed(await run(project, { LIMIT: '6', THEME: 'late' }))).toEqual({ LIMIT: 5 })
      project.write({ 'app.config.md': `${project.read('app.config.md')}| KEY | secret | |\n` })
      const { errors } = await build(project, settings, { KEY: SECRET })
      expect(errors.join()).toMatch(/app\.config\.md:7:3 error secret-in-browser: KEY is a secret/)
    })

    test('a build takes a plain override but for its secrets, warns in production, and maps none of it', async () => {
      const page = `<!-- mdconfig settings overrides=./local.yml -->\n\n- host: a\n\n| Variable | Type |\n| - | - |\n| KEY | secret |`
      const project = createProject({
        'main.js': MAIN,
        'tsconfig.json': {},
        'app.config.md': page,
        'local.yml': `host: own-host\nKEY: ${SECRET}`,
      })
      const { errors, warnings } = await build(
        project,
        { platform: 'node', sourcemap: true },
        { NODE_ENV: 'production' },
      )
      expect([errors, warnings.join()]).toEqual([
        [],
        expect.stringMatching(/override-bundled.*local\.yml.*override-skipped: KEY/s),
      ])
      expect(printed(await run(project))).toEqual({ host: 'own-host' })
      expect(filesContaining(project.root, SECRET)).toEqual([project.path('local.yml')])
      // Bun takes no map of ours, and makes its own of the module.
      const holders = ['local.yml', out, ...(host === 'bun' ? [`${out}.map`] : [])].map((name) => project.path(name))
      expect(filesContaining(project.root, 'own-host').sort()).toEqual(holders)

      project.write({ 'app.config.md': page.replace('./local.yml', '${SHOP_CONFIG}') })
      expect((await build(project, { platform: 'node' })).errors.join()).toMatch(
        /bad-override.*SHOP_CONFIG.*export=function/s,
      )
    })

    test.runIf(isWebpack)('a secret without a variable stays out of the browser over a warm cache', async () => {
      const project = createProject({
        'main.js': MAIN,
        'app.config.md':
          '<!-- mdconfig settings=only -->\n\n| Key | Type | Default |\n| - | - | - |\n| db.password | secret | hunter2 |',
      })
      expect(await build(project, { platform: 'node', cache: true })).toEqual(CLEAN)
      const { errors } = await build(project, { platform: 'browser', cache: true })
      expect(errors.join()).toContain('error secret-in-browser')
      expect(await build(project, { platform: 'node', cache: true })).toEqual(CLEAN)
    })

    test('a linked config finds a base that is only beside the link', async () => {
      const project = createProject({
        'main.js': MAIN,
        'shared/app.config.md': '<!-- mdconfig extends=./base.md -->',
        'base.md': '- region: north',
      })
      symlinkSync('shared/app.config.md', project.path('app.config.md'))
      expect(await build(project, {})).toEqual(CLEAN)
      expect(printed(await run(project))).toEqual({ region: 'north' })
    })

    // Bun.build has no watch mode.
    if (host === 'bun') return

    test('an edit of a linked base or a linked override rebuilds', async () => {
      const project = createProject({
        'main.js': MAIN,
        'app.config.md': '<!-- mdconfig extends=./base.md overrides=./local.json -->\n- host: none',
        'shared/base.md': '- region: north',
        'shared/local.json': { host: 'mine' },
      })
      for (const name of ['base.md', 'local.json']) symlinkSync(`shared/${name}`, project.path(name))
      const running = project.start(runtime, [BUILD, host, JSON.stringify({ watch: true })])
      const state = async () => (reports(running).length > 0 ? printed(await run(project)) : running.output)
      const sees = (value) => expect.poll(state, { interval: 200 }).toEqual(value)
      await sees({ region: 'north', host: 'mine' })
      await project.saveAfterBuild(host, { 'shared/base.md': '- region: south' })
      await sees({ region: 'south', host: 'mine' })
      await project.saveAfterBuild(host, { 'shared/local.json': { host: 'edited' } })
      await sees({ region: 'south', host: 'edited' })
    })

    test('an edit of a layer or a base rebuilds, and so does a new override', async () => {
      const project = createProject({
        ...LAYERED,
        'app.config.md': LAYERED['app.config.md'].replace('variables', 'variables overrides=./local.json'),
      })
      const settings = { watch: true, options: { environment: 'staging' } }
      const running = project.start(runtime, [BUILD, host, JSON.stringify(settings)])
      const state = async () => {
        const errors = reports(running).at(-1)?.errors ?? [running.output]
        return errors.length > 0 ? errors.join() : printed(await run(project))
      }
      const sees = (value) => expect.poll(state, { interval: 200 }).toMatchObject(value)
      await sees({ host: 'staging.example' })
      await project.saveAfterBuild(host, { 'app.config.staging.md': '- host: edited' })
      await sees({ host: 'edited' })
      await project.saveAfterBuild(host, { 'base.config.md': '- region: south' })
      await sees({ host: 'edited', region: 'south' })
      await project.saveAfterBuild(host, { 'local.json': { host: 'mine' } })
      // Rolldown watches no absent file.
      if (host === 'rolldown' || host === 'vite')
        await project.saveAfterBuild(host, { 'base.config.md': '- region: east' })
      await sees({ host: 'mine' })
      await project.saveAfterBuild(host, { 'local.json': { host: 'still mine' } })
      await sees({ host: 'still mine' })
    })
  })
}
