import * as fs from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, filesContaining, NODE_WATCH_IS_READY, PRODUCT, printed } from './project.mjs'

const CACHE = 'node_modules/.cache/mdconfig'
const MAIN = "import config from './app.config.md'\nconsole.log(JSON.stringify(config))"
const LAYERED = {
  'app.config.md': '<!-- mdconfig extends=./conf/base.md environments=live -->\n\n- a: 1',
  'app.config.live.md': '- a: 2',
  'conf/base.md': '- b: 1',
}

/** The hook's cache, for the Node at the path `node`. */
export function cacheScenarios(node) {
  function projectOf(files, packages) {
    const project = createProject({ 'app.config.md': 'a: 1', 'main.js': MAIN, ...files }, packages)
    const start = (env, args = ['main.js'], cwd = project.root) =>
      project.run(node, ['--import', 'mdconfig/register', ...args], { env: { NODE_DEBUG: 'module', ...env }, cwd })
    /** Whether the parser was loaded, as Node's own log tells, and the value. */
    async function run(...given) {
      const result = await start(...given)
      return [result.stderr.includes('load.cjs') ? 'miss' : 'hit', printed(result)]
    }
    const entries = () => fs.readdirSync(project.path(CACHE)).map((name) => project.path(join(CACHE, name)))
    return { project, start, run, entries }
  }

  test('the second start loads no parser, for import, for require() and with options', async () => {
    const { run } = projectOf({
      'main.cjs': "console.log(JSON.stringify(require('./app.config.md')))",
      'hook.js': "import { register } from 'mdconfig/register'\nregister({ values: 'typed' })",
    })
    for (const [args, a] of [
      [['main.js'], '1'],
      [['main.cjs'], '1'],
      [['--import', './hook.js', 'main.js'], 1],
    ]) {
      expect((await run({}, args))[1]).toEqual({ a })
      expect(await run({}, args)).toEqual(['hit', { a }])
    }
    expect(await run({ MDCONFIG_CACHE: '0' })).toEqual(['miss', { a: '1' }])
  })

  test('each file that was asked for counts, by its content or its absence and not by its time', async () => {
    const { project, start, run } = projectOf(LAYERED)
    const live = { MDCONFIG_ENV: 'live' }
    expect(await run()).toEqual(['miss', { a: '1', b: '1' }])
    expect(await run(live)).toEqual(['hit', { a: '2', b: '1' }])
    expect(await run({ NODE_ENV: 'live' })).toEqual(['hit', { a: '2', b: '1' }])
    for (const [name, text, value] of [
      ['app.config.live.md', '- a: 3', { a: '3', b: '1' }],
      ['conf/base.md', '- b: 2', { a: '3', b: '2' }],
      ['conf/package.json', { mdconfig: { values: 'typed' } }, { a: '3', b: 2 }],
      ['package.json', { type: 'module', mdconfig: { values: 'typed' } }, { a: 3, b: 2 }],
    ]) {
      const before = fs.statSync(project.path(name), { throwIfNoEntry: false })
      project.write({ [name]: text })
      if (before) fs.utimesSync(project.path(name), before.atime, before.mtime)
      expect(await run(live), name).toEqual(['miss', value])
    }
    fs.utimesSync(project.path('app.config.md'), 1, 1)
    expect((await run(live))[0]).toBe('hit')
    await run()
    project.remove('app.config.live.md')
    expect((await start()).stderr).toContain('the layer app.config.live.md does not exist')
  })

  test('a file that stops being a config is refused', async () => {
    const { project, start, run } = projectOf()
    await run()
    project.write({ 'package.json': { type: 'module', mdconfig: { exclude: 'app.*' } } })
    expect((await start()).stderr).toContain('app.config.md is not read as a config')
  })

  test('patterns in the options count, and so does the code of the parser', async () => {
    const { project, start, run } = projectOf({
      'hook.js': "import { register } from 'mdconfig/register'\nregister({ exclude: RegExp(process.env.SKIP) })",
    })
    const args = ['--import', './hook.js', 'main.js']
    await run({ SKIP: 'other' }, args)
    expect((await start({ SKIP: 'app.config' }, args)).stderr).toContain('is not read as a config')

    fs.unlinkSync(project.path('node_modules/mdconfig'))
    for (const name of ['package.json', 'dist/node-loader'])
      fs.cpSync(join(PRODUCT, name), project.path(`node_modules/mdconfig/${name}`), { recursive: true })
    await run()
    expect((await run())[0]).toBe('hit')
    fs.appendFileSync(project.path('node_modules/mdconfig/dist/node-loader/load.cjs'), '\n')
    expect((await run())[0]).toBe('miss')
  })

  test('a warning is shown again, with its path from the working folder', async () => {
    const { project, start } = projectOf({ 'app.config.md': '- a:1', 'sub/empty': '' })
    await start()
    const { stderr } = await start()
    expect([stderr.includes('load.cjs'), stderr.includes(' app.config.md:1:4 warning no-space')]).toEqual([false, true])
    const below = await start({}, ['../main.js'], project.path('sub'))
    expect(below.stderr).toContain(`${project.path('app.config.md')}:1:4 warning`)
  })

  test('a cached warning does not hold the secret that it is about', async () => {
    const { project, start, entries } = projectOf({
      'app.config.md': '<!-- mdconfig settings -->\n\n| Key | Type | Default |\n|-|-|-|\n| a | secret | my hunter2 |',
    })
    expect((await start()).stderr).toContain('unclear-default')
    expect(fs.readFileSync(entries()[0], 'utf8')).toContain('unclear-default')
    expect(filesContaining(project.path(CACHE), 'hunter')).toEqual([])
  })

  test('a secret in a broken layer that is not chosen is not kept', async () => {
    const { project, run } = projectOf({
      'app.config.md':
        '<!-- mdconfig settings environments=live -->\n\n| Key | Type | Default |\n|-|-|-|\n| a | secret | dev |\n| b | string | x |',
      'app.config.live.md': '- a: hunter2\n- a: hunter3\n- b: 1\n- b: 2',
    })
    expect(await run()).toEqual(['miss', { a: 'dev', b: 'x' }])
    expect(filesContaining(project.path('node_modules'), 'hunter')).toEqual([])
  })

  test('variables are read anew and never kept, and only the owner can read an entry', async () => {
    const { project, run, entries } = projectOf({
      'app.config.md':
        '<!-- mdconfig settings variables -->\n\n- a: ${SHOP_A}\n\n| Variable | Type |\n| - | - |\n| SHOP_KEY | secret |',
    })
    expect(await run({ SHOP_A: 'hunter1', SHOP_KEY: 'hunter2' })).toEqual([
      'miss',
      { a: 'hunter1', SHOP_KEY: 'hunter2' },
    ])
    expect(await run({ SHOP_A: 'x', SHOP_KEY: 'y' })).toEqual(['hit', { a: 'x', SHOP_KEY: 'y' }])
    expect(filesContaining(project.root, 'hunter')).toEqual([])
    expect(entries().map((path) => fs.statSync(path).mode & 0o077)).toEqual([0])
  })

  test.each(
    Object.entries({
      'an asynchronous schema and no variables': {
        'app.config.md': '<!-- mdconfig schema=./schema.js -->\n\n- a: 1',
        'schema.js':
          "export default { '~standard': { version: 1, vendor: 'own', validate: async (value) => ({ value }) } }",
      },
      "a package's base": {
        'app.config.md': '<!-- mdconfig extends=base/base.md -->',
        'node_modules/base/base.md': '- a: 1',
      },
      'a secret that a layer sets': {
        'app.config.md':
          '<!-- mdconfig settings environments=live -->\n\n| Key | Type | Default |\n| - | - | - |\n| a | secret | |',
        'app.config.live.md': '- a: 1',
      },
    }),
  )('a config with %s is not kept', async (_, files) => {
    const { project, run } = projectOf(files)
    expect(await run({ NODE_ENV: 'live' })).toEqual(['miss', { a: '1' }])
    expect(project.has(CACHE)).toBe(false)
  })

  test('a config that names an override is kept, and loads the parser only while that file exists', async () => {
    const { project, run } = projectOf({ 'app.config.md': '<!-- mdconfig overrides=./local.yml -->\n\n- a: 1' })
    await run()
    expect(await run()).toEqual(['hit', { a: '1' }])
    project.write({ 'local.yml': 'a: hunter2' })
    expect(await run()).toEqual(['miss', { a: 'hunter2' }])
    expect(filesContaining(project.path(CACHE), 'hunter2')).toEqual([])
    project.remove('local.yml')
    expect(await run()).toEqual(['hit', { a: '1' }])
  })

  test('a config with a schema is kept, but the schema runs at each start, and an edit under it counts', async () => {
    const { project, start, run } = projectOf({
      'app.config.md': '<!-- mdconfig schema=./schema.js -->\n\n- a: 1',
      'schema.js': `import { added } from './added.js'
        const validate = (value) => ({ value: { ...value, ...added, b: process.env.SHOP_B } })
        export default { '~standard': { version: 1, vendor: 'own', validate } }`,
      'added.js': 'export const added = {}',
      'named.js': "import { c } from './app.config.md'\nconsole.log(c)",
    })
    expect((await run({ SHOP_B: 'hunter1' }))[1]).toEqual({ a: '1', b: 'hunter1' })
    expect(await run({ SHOP_B: 'hunter2' })).toEqual(['hit', { a: '1', b: 'hunter2' }])
    expect(filesContaining(project.path(CACHE), 'hunter')).toEqual([])
    project.write({ 'added.js': 'export const added = { c: 3 }' })
    expect(printed(await start({}, ['named.js']))).toBe(3)
  })

  test('an upgrade of a package that the schema imports counts', async () => {
    const release = (version, added) => ({
      'node_modules/shared/package.json': { name: 'shared', version },
      'node_modules/shared/index.js': `exports.added = ${added}`,
    })
    const { project, start, run } = projectOf({
      'app.config.md': '<!-- mdconfig schema=./schema.js -->\n\n- a: 1',
      'schema.js': `import shared from 'shared'
        const validate = (value) => ({ value: { ...value, ...shared.added } })
        export default { '~standard': { version: 1, vendor: 'own', validate } }`,
      'named.js': "import { c } from './app.config.md'\nconsole.log(c)",
      ...release('1.0.0', '{}'),
    })
    await run()
    expect(await run()).toEqual(['hit', { a: '1' }])
    project.write(release('1.1.0', '{ c: 3 }'))
    expect(printed(await start({}, ['named.js']))).toBe(3)
  })

  test('a plain Zod schema for variables runs once, even at the first start, and its errors have lines', async () => {
    const schema = (rule) =>
      `import { z } from 'zod'\nconsole.error('schema ran')\nexport default z.object({ a: z.string(), b: ${rule} })`
    const { project, start, run } = projectOf(
      {
        'app.config.md': '<!-- mdconfig variables schema=./schema.js -->\n\n- a: ${SHOP_A:-1}\n- b: 2',
        'schema.js': schema('z.string()'),
      },
      ['zod'],
    )
    const { stderr } = await start()
    expect([stderr.match(/schema ran/g).length, stderr.includes('jiti')]).toEqual([1, false])
    expect(await run()).toEqual(['hit', { a: '1', b: '2' }])

    project.write({ 'schema.js': schema('z.number()') })
    expect((await start()).stderr).toContain('app.config.md:4:6 error schema: b:')
    project.write({ 'schema.js': schema('z.string().refine(async () => true)') })
    expect((await run())[1]).toEqual({ a: '1', b: '2' })
    project.write({ 'schema.js': "import { z } from 'zod'\nexport const other = z.object({})" })
    expect((await start()).stderr).toContain('error bad-schema')
  })

  test('an entry that has not been used for a month is removed, and one that is used stays', async () => {
    const { project, run, entries } = projectOf()
    await run()
    const [used] = entries()
    project.write({ [`${CACHE}/old`]: '', [`${CACHE}/recent`]: '' })
    const daysAgo = (days) => new Date(Date.now() - days * 86_400_000)
    for (const [path, days] of [
      [used, 40],
      [project.path(`${CACHE}/old`), 31],
      [project.path(`${CACHE}/recent`), 29],
    ]) {
      fs.utimesSync(path, daysAgo(days), daysAgo(days))
    }
    expect((await run())[0]).toBe('hit')
    expect(entries().sort()).toEqual([used, project.path(`${CACHE}/recent`)].sort())
  })

  test('a damaged entry is made again, and one that cannot be written only costs time', async () => {
    const { project, run, entries } = projectOf()
    await run()
    const [entry] = entries()
    const whole = fs.readFileSync(entry, 'utf8')
    for (const damaged of ['', whole.slice(0, -9), whole.replace('\\"1\\"', '\\"7\\"')]) {
      expect(damaged).not.toBe(whole)
      fs.writeFileSync(entry, damaged)
      expect(await run()).toEqual(['miss', { a: '1' }])
      expect(fs.readFileSync(entry, 'utf8')).toBe(whole)
    }
    // No mode stops root, so a folder stands in the entry's way, and then a file in the folder's.
    fs.rmSync(entry)
    fs.mkdirSync(entry)
    expect(await run()).toEqual(['miss', { a: '1' }])
    project.remove('node_modules/.cache')
    project.write({ 'node_modules/.cache': '' })
    expect(await run()).toEqual(['miss', { a: '1' }])
  })

  test("under Node's permissions, and with MDCONFIG_CACHE=0, nothing is written", async () => {
    const { project, run } = projectOf()
    const help = (await project.run(node, ['--help'])).stdout
    const flag = help.includes(' --permission') ? '--permission' : '--experimental-permission'
    expect(await run({}, [flag, '--allow-fs-read=*', '--allow-worker', 'main.js'])).toEqual(['miss', { a: '1' }])
    expect(await run({ MDCONFIG_CACHE: '0' })).toEqual(['miss', { a: '1' }])
    expect(project.has(CACHE)).toBe(false)
  })

  test('processes that start together all get the value, and leave one entry', async () => {
    const items = Array.from({ length: 2000 }, (_, index) => `item ${index}`)
    const { run, entries } = projectOf({ 'app.config.md': items.map((item) => `- ${item}`).join('\n') })
    for (const [, value] of await Promise.all(Array.from({ length: 6 }, () => run()))) expect(value).toEqual(items)
    expect([await run(), entries().length]).toEqual([['hit', items], 1])
  })

  test('node --watch follows a layer after a hit', async () => {
    const { project, run } = projectOf(LAYERED)
    const env = { MDCONFIG_ENV: 'live' }
    await run(env)
    const watcher = project.start(node, ['--watch', '--import', 'mdconfig/register', 'main.js'], { env })
    await watcher.sees('"a":"2"')
    await watcher.seesTimes(NODE_WATCH_IS_READY, 1)
    project.write({ 'app.config.live.md': '- a: 3' })
    await watcher.sees('"a":"3"')
  })
}
