import { readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'mdconfig'
import { expect, test } from 'vitest'
import { expectFunction, FUNCTION_FILES } from './function-scenario.mjs'
import { OPTIONS_EXAMPLE } from './options-example.mjs'
import { createProject, NODE_WATCH_IS_READY, printed, ROOT, SHOP, utf16 } from './project.mjs'
import { expectOverrides, expectSettings, OVERRIDE_FILES, SETTINGS_FILES, SHOW_SETTINGS } from './settings-scenario.mjs'

const HOOK = ['--import', 'mdconfig/register']
const TSX = join(ROOT, 'node_modules/tsx/dist/cli.mjs')
const log = (expression) => `console.log(JSON.stringify(${expression}))`
const MAIN = `import config from './app.config.md'\n${log('config')}`

/** The one set of scenarios, for the Node at the path `node`. */
export function nodeScenarios(node, { isNode20, isInThread, stripsTypes }) {
  const projectOf = (files, packages) => createProject({ 'app.config.md': 'a: 1', 'main.js': MAIN, ...files }, packages)
  const run = (project, ...args) => project.run(node, [...HOOK, ...args])

  /** What a clean run prints. */
  async function cleanly(running) {
    const result = await running
    expect(result.stderr).toBe('')
    return printed(result)
  }

  test('import gives the value and the named exports, prints nothing else, and writes no file beside the config', async () => {
    const main = `import config, { Shop } from './app.config.md'\n${log('[config, Shop]')}`
    const project = projectOf({ 'app.config.md': utf16(SHOP), 'main.js': main, 'tsconfig.json': {} })
    const before = readdirSync(project.root)
    expect(await cleanly(run(project, 'main.js'))).toEqual([parse(SHOP), parse(SHOP).Shop])
    expect(readdirSync(project.root)).toEqual(before)
  })

  test('export=function gives a function that reads its variables at each call', async () => {
    const project = projectOf(FUNCTION_FILES)
    await expectFunction((env) => project.run(node, [...HOOK, 'main.js'], { env }))
  })

  test('import(), an attribute and a query work, and a new query reads the file again', async () => {
    const main = `import { writeFileSync } from 'node:fs'
      import json from './app.config.md' with { type: 'json' }
      const plain = await import('./app.config.md')
      writeFileSync('app.config.md', 'a: 2')
      ${log("[json, plain.default, (await import('./app.config.md?v=2')).default]")}`
    expect(await cleanly(run(projectOf({ 'main.js': main }), 'main.js'))).toEqual([{ a: '1' }, { a: '1' }, { a: '2' }])
  })

  test('reads corner tables, text sections, JSON numbers and Japanese bold', async () => {
    const manifest = { type: 'module', mdconfig: OPTIONS_EXAMPLE.options }
    const project = projectOf({ 'app.config.md': OPTIONS_EXAMPLE.source, 'package.json': manifest })
    expect(await cleanly(run(project, 'main.js'))).toEqual(OPTIONS_EXAMPLE.value)
  })

  test('import and require() merge the chosen layer, and read variables as they load', async () => {
    const show = `console.log(config.host, config.pool)\nconsole.log(config.key)`
    const project = projectOf({
      'app.config.md':
        '<!-- mdconfig values=typed environments=live variables -->\nhost: here\npool: ${POOL:-4}\nkey: ${APP_KEY}',
      'app.config.live.md': 'host: there',
      'main.js': `import config from './app.config.md'\n${show}`,
      'main.cjs': `const config = require('./app.config.md')\n${show}`,
      'layer.js': "import './app.config.live.md'",
    })
    for (const main of ['main.js', 'main.cjs']) {
      const runWith = (env) => project.run(node, [...HOOK, main], { env })
      const missing = {
        status: 1,
        stderr: expect.stringContaining('app.config.md:4:6 error missing-variable: APP_KEY'),
      }
      expect((await runWith({ MDCONFIG_ENV: 'live', POOL: '9', APP_KEY: 'k' })).output).toBe('there 9\nk\n')
      expect(await runWith({})).toMatchObject({ ...missing, stdout: '' })
      expect(await runWith({ MDCONFIG_DEFER: '1' })).toMatchObject({ ...missing, stdout: 'here 4\n' })
    }
    expect((await run(project, 'layer.js')).stderr).toContain('app.config.live.md is a layer of app.config.md')
  })

  test.each(['main.js', 'main.cjs'])('%s reads overrides', async (main) => {
    const project = createProject({
      ...OVERRIDE_FILES,
      'main.cjs': `const env = require('./env.config.md')\n${SHOW_SETTINGS}`,
    })
    await expectOverrides((env) => project.run(node, [...HOOK, main], { env }))
  })

  test.each(['main.js', 'main.cjs'])('%s reads a settings table', async (main) => {
    const project = createProject({
      ...SETTINGS_FILES,
      'main.cjs': `const env = require('./env.config.md')\n${SHOW_SETTINGS}`,
    })
    expect((await expectSettings((env) => project.run(node, [...HOOK, main], { env }))).output).not.toMatch(/\n +at /)
  })

  test("require() gives the config's keys directly", async () => {
    const project = projectOf({
      'app.config.md': 'a: 1\ndefault: 2',
      'list.config.md': '- x',
      'main.cjs': log("[require('./app.config.md'), require('./list.config.md')]"),
    })
    expect(await cleanly(run(project, 'main.cjs'))).toEqual([{ a: '1', default: '2' }, ['x']])
  })

  test(`import and require() give ${isInThread ? 'one object' : 'two objects'}`, async () => {
    const main = `import { createRequire } from 'node:module'
      import config from './app.config.md'
      ${log("config === createRequire(import.meta.url)('./app.config.md')")}`
    expect(await cleanly(run(projectOf({ 'main.js': main }), 'main.js'))).toBe(isInThread)
  })

  test('workers, forks and NODE_OPTIONS get the hook', async () => {
    const project = projectOf({
      'worker.js': `import { parentPort } from 'node:worker_threads'
        import config from './app.config.md'
        parentPort.postMessage(config)`,
      'child.js': "import config from './app.config.md'\nprocess.send(config, () => process.disconnect())",
      'main.js': `import { fork } from 'node:child_process'
        import { once } from 'node:events'
        import { Worker } from 'node:worker_threads'
        ${log("[await once(new Worker('./worker.js'), 'message'), await once(fork('child.js'), 'message')].map(([one]) => one)")}`,
    })
    const expected = [{ a: '1' }, { a: '1' }]
    expect(await cleanly(run(project, 'main.js'))).toEqual(expected)
    expect(await cleanly(project.run(node, ['main.js'], { env: { NODE_OPTIONS: HOOK.join(' ') } }))).toEqual(expected)
  })

  test('node --test gets it', async () => {
    const source = `import assert from 'node:assert'
      import { test } from 'node:test'
      import { a } from './app.config.md'
      test('value', () => assert.equal(a, '1'))`
    const { status, output } = await run(projectOf({ 'app.test.js': source }), '--test', 'app.test.js')
    expect(output).toContain('pass 1')
    expect(status).toBe(0)
  })

  test('odd paths and symbolic links work', async () => {
    const name = 'mes réglages #1 100%/é.config.md'
    const specifier = `./${name.split('/').map(encodeURIComponent).join('/')}`
    const main = `import { createRequire } from 'node:module'
      import odd from '${specifier}'
      import linked from './link.config.md'
      ${log(`[odd, linked, createRequire(import.meta.url)('./${name}')]`)}`
    const project = projectOf({ [name]: 'a: 1', 'main.js': main })
    symlinkSync(project.path(name), project.path('link.config.md'))
    expect(await cleanly(run(project, 'main.js'))).toEqual([{ a: '1' }, { a: '1' }, { a: '1' }])
  })

  test('a linked config finds its base at either end of the link, and prefers its own end', async () => {
    const project = projectOf({
      'shared/link.config.md': '<!-- mdconfig extends=./base.md -->',
      'base.md': 'beside: link',
      'main.js': `import { loadConfig } from 'mdconfig/node'
        import imported from './link.config.md'
        ${log("[imported.beside, (await loadConfig('link.config.md')).beside]")}`,
    })
    symlinkSync('shared/link.config.md', project.path('link.config.md'))
    expect(await cleanly(run(project, 'main.js'))).toEqual(['link', 'link'])
    project.write({ 'shared/base.md': 'beside: target' })
    expect(await cleanly(run(project, 'main.js'))).toEqual(['target', 'link'])
    project.remove('base.md')
    expect(await cleanly(run(project, 'main.js'))).toEqual(['target', 'target'])
  })

  test('options come from package.json and register(), and registering again is harmless', async () => {
    const project = projectOf({
      'package.json': { type: 'module', mdconfig: { values: 'typed' } },
      'other.md': 'Max Size: 2',
      'more.md': 'Min Size: 3',
      'main.js': `import { createRequire } from 'node:module'
        import { register } from 'mdconfig/register'
        import config from './app.config.md'
        register()
        register({ keys: 'camel', include: '*.md' })
        ${log("[config, (await import('./other.md')).default, createRequire(import.meta.url)('./more.md')]")}`,
    })
    expect(await cleanly(run(project, ...HOOK, 'main.js'))).toEqual([{ a: 1 }, { maxSize: 2 }, { minSize: 3 }])
  })

  test('other Markdown files stay unknown to Node, and its error gets the naming rule', async () => {
    const project = projectOf({ 'config.md': 'a: 1', 'main.js': "import './config.md'" })
    const { stderr } = await run(project, 'main.js')
    expect(stderr).toContain('ERR_UNKNOWN_FILE_EXTENSION')
    expect(stderr).toContain('config.md is not read as a config. If it is one, end its name in ".config.md"')
  })

  test("with { type: 'text' } does what it does without the hook", async () => {
    const main = log(
      "await import('./app.config.md', { with: { type: 'text' } }).then((module) => module.default, ({ code }) => code)",
    )
    const project = projectOf({ 'main.js': main })
    expect(printed(await run(project, 'main.js'))).toEqual(printed(await project.run(node, ['main.js'])))
  })

  test('import() of a whole URL from CommonJS has the named exports', async () => {
    const main = `import(require('node:url').pathToFileURL('app.config.md').href)
      .then((module) => ${log('[module.a, module.default]')})`
    expect(await cleanly(run(projectOf({ 'main.cjs': main }), 'main.cjs'))).toEqual(['1', { a: '1' }])
  })

  test('require() and import() work with --no-experimental-require-module', async () => {
    const main = `const config = require('./app.config.md')
      import('./app.config.md').then(({ a }) => ${log('[config, a]')})`
    const running = run(projectOf({ 'main.cjs': main }), '--no-experimental-require-module', 'main.cjs')
    expect(await cleanly(running)).toEqual([{ a: '1' }, '1'])
  })

  test('a bad config adds no crash handler to an app under tsx', async () => {
    const main = `await import('./app.config.md').catch(() => {})
      ${log("process.listenerCount('uncaughtException')")}`
    const project = projectOf({ 'app.config.md': 'a: 1\na: 2', 'main.js': main }, ['tsx'])
    expect(printed(await run(project, '--import', 'tsx', 'main.js'))).toBe(0)
  })

  test('the parser loads with the first config, and micromark only when it is needed', async () => {
    const main = `const loaded = () => Object.keys(require.cache).map((path) => require('node:path').basename(path))
      const seen = [loaded(), (require('./app.config.md'), loaded()), require('./odd.config.md'), loaded()]
      ${log("seen.map((one) => one.filter?.((name) => name.endsWith('.cjs') && name !== 'main.cjs') ?? one)")}`
    const project = projectOf({ 'main.cjs': main, 'odd.config.md': 'a: b &copy; ***c***' })
    expect(await cleanly(run(project, 'main.cjs'))).toEqual([
      [],
      ['load.cjs'],
      { a: 'b ©' },
      ['load.cjs', 'micromark.cjs'],
    ])
  })

  test.each(['main.js', 'main.cjs'])('a bad config ends %s with our frame and none of our stack', async (entry) => {
    const project = projectOf({ 'app.config.md': '- port: 1\n- port: 2', 'main.cjs': "require('./app.config.md')" })
    const { status, stderr } = await run(project, entry)
    expect(status).toBe(1)
    expect(stderr).toContain('app.config.md:2:3 error duplicate-key: "port" is set twice\n  1 | - port: 1')
    expect(stderr).not.toMatch(/node-loader|^\s+at /m)
    expect(stderr.length).toBeLessThan(600)
  })

  test.each([
    ['a bad config', { 'app.config.md': 'a: 1\na: 2' }, 'app.config.md:2:1 error duplicate-key'],
    ['a bad option', { 'main.cjs': "require('mdconfig/register').register({ values: 'tpyed' })" }, 'tpyed'],
  ])('under -r, where Node quotes the line that threw, %s gives a short report', async (_, files, message) => {
    const project = projectOf({ 'main.cjs': "require('./app.config.md')", ...files })
    const { status, stderr } = await project.run(node, ['-r', 'mdconfig/register', 'main.cjs'])
    expect(status).toBe(1)
    expect(stderr).toContain(message)
    expect(stderr.length).toBeLessThan(2000)
  })

  test('a caught import() has the diagnostics', async () => {
    const main = `import { MdConfigError } from 'mdconfig'
      const error = await import('./app.config.md').catch((thrown) => thrown)
      ${log('[error instanceof MdConfigError, error.diagnostics]')}`
    expect(await cleanly(run(projectOf({ 'app.config.md': 'a: 1\na: 2', 'main.js': main }), 'main.js'))).toEqual([
      true,
      [expect.objectContaining({ code: 'duplicate-key', file: 'app.config.md', line: 2, column: 1 })],
    ])
  })

  test('a warning goes to stderr once, unless --no-warnings is given', async () => {
    const main = `import { createRequire } from 'node:module'
      import './app.config.md?again'
      ${MAIN}
      createRequire(import.meta.url)('./app.config.md')
      process.exit()`
    const project = projectOf({ 'app.config.md': 'a:1', 'main.js': main })
    expect((await run(project, 'main.js')).stderr.match(/app\.config\.md:1:2 warning no-space/g)).toHaveLength(1)
    expect(await cleanly(run(project, '--no-warnings', 'main.js'))).toEqual({ a: '1' })
  })

  test.each([
    ['before', ['--import', 'tsx', ...HOOK]],
    ['after', [...HOOK, '--import', 'tsx']],
  ])('tsx works %s the hook', async (_, flags) => {
    const source = `import config from './app.config.md'\nconst copy: object = config\n${log('copy')}`
    const project = projectOf(
      { 'main.ts': source, 'main.cts': source, 'old/main.ts': source.replace('./', '../'), 'old/package.json': {} },
      ['tsx'],
    )
    for (const entry of ['main.ts', 'main.cts', 'old/main.ts'])
      expect(printed(await project.run(node, [...flags, entry])), entry).toEqual({ a: '1' })
  })

  test('an asynchronous schema is awaited, for import and require()', async () => {
    const project = projectOf(
      {
        'app.config.md': '<!-- mdconfig schema=./app.schema.js -->\nport: 80',
        'app.schema.js': "import { number, object } from 'yup'\nexport default object({ port: number().max(100) })",
        'main.cjs': log("require('./app.config.md')"),
      },
      ['yup'],
    )
    for (const entry of ['main.js', 'main.cjs']) expect(await cleanly(run(project, entry))).toEqual({ port: 80 })
    project.write({ 'app.config.md': `${project.read('app.config.md')}0` })
    expect((await run(project, 'main.js')).stderr).toContain('app.config.md:2:7 error schema: port')
  })

  test('a schema that fails only in the app shows its own error, and is not tried again', async () => {
    const project = projectOf({
      'app.config.md': '<!-- mdconfig schema=./app.schema.cjs -->',
      'app.schema.cjs': `const fs = require('node:fs')
        fs.appendFileSync('runs', 'x')
        if (fs.readFileSync('runs', 'utf8') === 'xx') throw new Error('no database')
        module.exports = { '~standard': { version: 1, vendor: 'test', validate: () => ({ value: { f() {} } }) } }`,
    })
    expect((await run(project, 'main.js')).stderr).toContain('no database')
    expect(project.read('runs')).toBe('xx')
  })

  test("a schema's class instance keeps its methods, also while the app imports the validator", async () => {
    const project = projectOf(
      {
        'app.config.md': '<!-- mdconfig schema=./app.schema.ts -->\nwait: 5',
        'duration.js': 'export class Duration { constructor(s) { this.s = s } ms() { return this.s * 1000 } }',
        'app.schema.ts': `import { z } from 'zod'
          import { Duration } from './duration.js'
          export default z.object({ wait: z.string().transform((text: string) => new Duration(text)) })`,
        'main.js': `import 'zod'
          import { Duration } from './duration.js'
          import { wait } from './app.config.md'
          ${log('[wait.ms(), wait instanceof Duration]')}`,
        'main.cjs': log("require('./app.config.md').wait.ms()"),
      },
      ['zod'],
    )
    // A Node that cannot load the TypeScript schema itself gets a second copy of the class.
    expect(await cleanly(run(project, 'main.js'))).toEqual([5000, stripsTypes])
    expect(await cleanly(run(project, 'main.cjs'))).toBe(5000)
  })

  test.each([
    ['node --watch', ['--watch', ...HOOK], true],
    ['tsx watch', [TSX, 'watch', ...HOOK], !isInThread],
  ])('%s restarts on an edit, also after a failed start where it can', async (_, args, startsBroken) => {
    const project = projectOf({ 'app.config.md': startsBroken ? 'a: 1\na: 2' : 'a: 1' })
    const running = project.start(node, [...args, 'main.js'])
    await running.sees(startsBroken ? 'duplicate-key' : '{"a":"1"}')
    for (const [index, value] of ['3', '4'].entries()) {
      const files = { 'app.config.md': `a: ${value}` }
      if (args.includes('--watch')) {
        await running.seesTimes(NODE_WATCH_IS_READY, index + 1)
        project.write(files)
      } else {
        await project.save(files)
      }
      await running.sees(`{"a":"${value}"}`)
    }
  })

  if (stripsTypes) {
    test("Node's own type stripping works beside it", async () => {
      const project = projectOf({ 'main.ts': `${MAIN} satisfies void` })
      expect(printed(await run(project, 'main.ts'))).toEqual({ a: '1' })
    })
  }

  test(`require() of an ES module that imports a config ${isNode20 ? 'fails, and import() works' : 'works'}`, async () => {
    const project = projectOf({ 'required.cjs': "require('./main.js')", 'imported.cjs': "import('./main.js')" })
    expect(await cleanly(run(project, 'imported.cjs'))).toEqual({ a: '1' })
    const { stdout } = await run(project, 'required.cjs')
    expect(stdout).toBe(isNode20 ? '' : '{"a":"1"}\n')
  })
}
