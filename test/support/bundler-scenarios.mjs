import { symlinkSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { parse } from 'mdconfig'
import { expect, test } from 'vitest'
import { expectBrowserFunction, expectFunction, FUNCTION_FILES } from './function-scenario.mjs'
import { OPTIONS_EXAMPLE } from './options-example.mjs'
import { createProject, printed, SHOP, utf16 } from './project.mjs'
import { expectPublicColumn } from './public-scenario.mjs'

const BUILD = fileURLToPath(new URL('build.mjs', import.meta.url))
const MAIN = "import config from './app.config.md'\nconsole.log(JSON.stringify(config))\n"
const ownSchema = (result) =>
  `export default { '~standard': { version: 1, vendor: 'test', validate: (input) => ${result} } }`
const CLEAN = { errors: [], warnings: [] }

/** The one set of scenarios, for a host that `runtime` runs. A host skips none, but for features that it lacks. */
export function bundlerScenarios(host, runtime = process.execPath) {
  const isWebpack = host === 'webpack' || host === 'rspack'
  const out = isWebpack ? 'out/main.cjs' : 'out/main.mjs'
  const reports = ({ stdout }) => Array.from(stdout.matchAll(/^@@(.*)\n/gm), ([, json]) => JSON.parse(json))
  const projectOf = (config, files, packages) =>
    createProject({ 'main.js': MAIN, 'app.config.md': config, ...files }, packages)

  async function build(project, settings = {}, env = {}) {
    const result = await project.run(runtime, [BUILD, host, JSON.stringify(settings)], { env })
    expect(result.stderr).toBe('')
    return reports(result)[0]
  }

  async function builtValue(project, settings) {
    expect(await build(project, settings)).toEqual(CLEAN)
    return printed(await project.node(out))
  }

  test('gives the value, with a declaration and without the prose', async () => {
    const project = projectOf(SHOP, { 'tsconfig.json': {} })
    expect(await builtValue(project)).toEqual(parse(SHOP))
    expect(project.read('app.config.md.d.ts')).toContain('/** ISO 4217 */')
    expect(project.read(out)).not.toMatch(/storefront|load balancer|ISO 4217|legacy/)
  })

  test('export=function holds every environment on a server, and one in a browser', async () => {
    const [server, browser] = [1, 2].map(() => createProject(FUNCTION_FILES))
    const built = await Promise.all([
      build(server, { platform: 'node', options: { runtime: 'server' } }),
      build(browser, { platform: 'browser', options: { runtime: 'browser', environment: 'staging' } }),
    ])
    expect(built).toEqual([CLEAN, CLEAN])
    server.remove('node_modules')
    await expectFunction((env) => server.run(process.execPath, [out], { env }))
    expectBrowserFunction(await browser.node(out), browser.read(out))
  })

  test('a Public column keeps the other rows out of a browser', () => expectPublicColumn(build, out))

  test('export=function bundles an asynchronous schema', async () => {
    const project = projectOf('<!-- mdconfig export=function variables schema=./app.schema.js -->\nport: ${PORT}', {
      'app.schema.js': ownSchema('Promise.resolve({ value: { port: Number(input.port) } })'),
      'main.js': `import load from './app.config.md'
        load({ env: { PORT: 80 } }).then((config) => console.log(JSON.stringify(config)))`,
    })
    expect(await build(project, { platform: 'node' })).toEqual(CLEAN)
    project.remove('node_modules')
    expect(printed(await project.node(out))).toEqual({ port: 80 })
  })

  test('reads UTF-16, keeps awkward keys and values, and writes nothing without a tsconfig', async () => {
    const text = '- `__proto__`\n  - a: é\n- default: 1\n- class: 2\n- require: 3\n- end: `</script>`&#8232;名\n'
    const project = projectOf(utf16(text))
    expect(JSON.stringify(await builtValue(project))).toBe(JSON.stringify(parse(text)))
    expect(project.has('app.config.md.d.ts')).toBe(false)
  })

  test('shakes out unused keys, and gives the same bytes in another folder', async () => {
    const files = { 'main.js': "import { used } from './app.config.md'\nconsole.log(JSON.stringify(used))" }
    const [one, two] = [1, 2].map(() => projectOf('## used\n- a: 1\n## unused\n- b: left behind', files))
    expect(await Promise.all([builtValue(one), builtValue(two)])).toEqual([{ a: '1' }, { a: '1' }])
    expect(one.read(out)).not.toContain('left behind')
    expect(one.read(out)).toBe(two.read(out))
  })

  test('reads corner tables, text sections, JSON numbers and Japanese bold, and types them', async () => {
    const project = projectOf(OPTIONS_EXAMPLE.source, { 'tsconfig.json': {} })
    expect(await builtValue(project, { options: OPTIONS_EXAMPLE.options })).toEqual(OPTIONS_EXAMPLE.value)
    expect(project.read('app.config.md.d.ts')).toMatch(/Pro: number.*prompt: string/s)
  })

  test('a large config goes through JSON.parse, and still shakes out', async () => {
    const items = (line) => Array.from({ length: 500 }, (_, index) => line(index)).join('')
    const text = `## used\n- \`__proto__\`: \`it's \\ </script>\`&#8232;\n${items((index) => `- k${index}: 1\n`)}## unused\n${items(() => '- left behind\n')}`
    const project = projectOf(text, {
      'main.js': "import { used } from './app.config.md'\nconsole.log(JSON.stringify(used))",
    })
    expect(JSON.stringify(await builtValue(project))).toBe(JSON.stringify(parse(text).used))
    expect(project.read(out)).toContain('JSON.parse')
    expect(project.read(out)).not.toContain('left behind')
  })

  test('maps the code back to the config', async () => {
    const project = projectOf('a: 1')
    expect(await builtValue(project, { sourcemap: true })).toEqual({ a: '1' })
    const { sources, sourcesContent } = JSON.parse(project.read(`${out}.map`))
    // Bun takes no map from a plugin, and shows the module instead.
    const content = sourcesContent[sources.findIndex((name) => name.endsWith('app.config.md'))]
    expect(content).toMatch(host === 'bun' ? 'export default config' : /^a: 1$/)
  })

  test('fails with the code, the place and the fix', async () => {
    const { errors } = await build(projectOf('## Server\n\n- port: 1\n- port: 2\n'))
    expect(errors).toHaveLength(1)
    expect(errors[0]).toContain('app.config.md:4:3 error duplicate-key: "port" is set twice in "Server"')
    expect(errors[0]).not.toMatch(/\bat .*dist\/(?:parser|unplugin)/)
  })

  test('warns once, and still builds', async () => {
    const project = projectOf('a: 1\nb:2\n', {
      'main.js': `import './other.js'\n${MAIN}`,
      'other.js': "import './app.config.md'",
    })
    const warning = expect.stringContaining('app.config.md:2:2 warning no-space')
    expect(await build(project)).toEqual({ errors: [], warnings: [warning] })
    expect(printed(await project.node(out))).toEqual({ a: '1', b: '2' })
  })

  test('takes options from the plugin, over those of package.json', async () => {
    const project = createProject({
      'package.json': { type: 'module', mdconfig: { values: 'typed', keys: 'preserve' } },
      'main.js': MAIN.replace('app.config.md', 'settings/app.md'),
      'settings/app.md': 'Max Size: 1',
    })
    expect(await builtValue(project, { options: { keys: 'camel', include: 'settings/*.md' } })).toEqual({ maxSize: 1 })
  })

  test.each(['before', 'after'])("gives no wrong value with a user's Markdown handling %s it", async (other) => {
    const project = projectOf('a: 1', {
      'README.md': '# Read me',
      'main.js': `import config from './app.config.md'
        import * as page from './README.md'
        console.log(JSON.stringify([config, Object.values(page).join()]))`,
    })
    if (other === 'before' && (host === 'esbuild' || host === 'bun')) {
      expect((await build(project, { other })).errors.join()).toContain('Put mdconfig() first')
    } else {
      expect(await builtValue(project, { other })).toEqual([{ a: '1' }, expect.stringMatching(/Read me|page/)])
    }
  })

  const schemaFiles = (value) => ({
    'unit.ts': 'export const unit: string = "ms"',
    'app.schema.ts': `import { z } from 'zod'
      import { unit } from './unit.ts'
      export default z.object({ wait: z.string().regex(/^\\d+$/).transform((text: string) => ${value}) })`,
  })

  test('inlines the output of a schema, and fails at a wrong value', async () => {
    const project = projectOf('<!-- mdconfig schema=./app.schema.ts -->\n\nwait: 5', schemaFiles('text + unit'), [
      'zod',
    ])
    expect(await builtValue(project)).toEqual({ wait: '5ms' })
    expect(project.read(out)).not.toMatch(/zod/i)
    project.write({ 'app.config.md': '<!-- mdconfig schema=./app.schema.ts -->\n\nwait: soon' })
    expect((await build(project)).errors.join()).toContain('app.config.md:3:7 error schema: wait')
  })

  test("keeps the methods of a schema's class instance", async () => {
    const project = projectOf(
      '<!-- mdconfig schema=./app.schema.js -->\n\nwait: 5',
      {
        'duration.js': 'export class Duration { constructor(s) { this.s = s } ms() { return this.s * 1000 } }',
        'app.schema.js': `import * as v from 'valibot'
          import { Duration } from './duration.js'
          export default v.object({ wait: v.pipe(v.string(), v.transform((text) => new Duration(text))) })`,
        'main.js': `import { wait } from './app.config.md'
          import { Duration } from './duration.js'
          console.log(JSON.stringify([wait.ms(), wait instanceof Duration]))`,
      },
      // Rollup resolves no packages by itself, and leaves the import to Node.
      ['valibot'],
    )
    expect((await build(project)).errors).toEqual([])
    expect(printed(await project.node(out))).toEqual([5000, true])
  })

  test('names the keys that a schema drops and the bundle holds, and strict=true lets that pass', async () => {
    const project = projectOf('<!-- mdconfig strict schema=./app.schema.js -->\n\nwait: 5\ntoken: x', {
      'app.schema.js': ownSchema('({ value: { wait: () => input.wait } })'),
    })
    const warning = expect.stringMatching(/app.config.md:4:1 warning dropped-keys-bundled: .*: token\b/)
    expect(await build(project)).toEqual({ errors: [], warnings: [warning] })
  })

  test('awaits an asynchronous schema', async () => {
    const schema = "import { number, object } from 'yup'\nexport default object({ wait: number() })"
    const project = projectOf('<!-- mdconfig schema=./app.schema.js -->\n\nwait: 5', { 'app.schema.js': schema }, [
      'yup',
    ])
    expect(await builtValue(project)).toEqual({ wait: 5 })
  })

  test("another package's own field wins for its files and their types", async () => {
    const project = projectOf('Max Size: 1', {
      'lib/package.json': { type: 'module', mdconfig: { values: 'typed' } },
      'lib/tsconfig.json': {},
      'lib/lib.config.md': 'Zip Code: 1',
      'main.js': `import lib from './lib/lib.config.md'\n${MAIN.replace('(config)', '([config, lib])')}`,
    })
    expect(await builtValue(project, { options: { keys: 'camel' } })).toEqual([{ maxSize: '1' }, { 'Zip Code': 1 }])
    expect(project.read('lib/lib.config.md.d.ts')).toContain('"Zip Code": number')
  })

  if (isWebpack || host === 'vite') {
    test('leaves ?raw to the host, and takes other queries', async () => {
      const main = `import raw from './app.config.md?raw'
        import config from './app.config.md?x=1'
        console.log(JSON.stringify([raw, config]))`
      expect(await builtValue(projectOf('a: 1', { 'main.js': main }))).toEqual(['a: 1', { a: '1' }])
    })
  }

  if (isWebpack || host === 'esbuild') {
    test("leaves with { type: 'text' } to the host", async () => {
      const main = `import text from './app.config.md' with { type: 'text' }
        import json from './other.config.md' with { type: 'json' }
        console.log(JSON.stringify([text, json]))`
      const project = projectOf('a: 1', { 'main.js': main, 'other.config.md': 'b: 2' })
      expect(await builtValue(project)).toEqual(['a: 1', { b: '2' }])
    })
  }

  // Bun has a loader of its own for Markdown.
  if (host !== 'bun') {
    test.each(['config.md', 'app.config.prod.md'])('names the naming rule when nothing handles %s', async (name) => {
      const project = createProject({ 'main.js': MAIN.replace('app.config.md', name), [name]: '## Server\n- a: 1' })
      const { errors, warnings } = await build(project)
      expect(errors).not.toEqual([])
      expect(warnings.join()).toContain(`${name} is not read as a config. If it is one, end its name in ".config.md"`)
    })
  }

  if (host === 'esbuild') {
    test('a linked working folder raises no false alarm', async () => {
      const project = projectOf('a: 1')
      symlinkSync(project.root, project.path('link'), 'junction')
      expect(await builtValue(project, { workingFolder: project.path('link'), other: 'idle' })).toEqual({ a: '1' })
    })
  }

  if (isWebpack) {
    test('a persistent cache hides no change of options, and no lost declaration', async () => {
      const project = projectOf('Max Size: 1', { 'tsconfig.json': {} })
      expect(await builtValue(project, { cache: true })).toEqual({ 'Max Size': '1' })
      expect(project.has('cache')).toBe(true)
      project.remove('app.config.md.d.ts')
      await builtValue(project, { cache: true })
      expect(project.has('app.config.md.d.ts')).toBe(true)
      expect(await builtValue(project, { cache: true, options: { keys: 'camel' } })).toEqual({ maxSize: '1' })
      project.write({ 'package.json': { type: 'module', mdconfig: { values: 'typed' } } })
      expect(await builtValue(project, { cache: true, options: { keys: 'camel' } })).toEqual({ maxSize: 1 })
    })
  }

  if (host === 'bun') return

  /**
   * Starts a watcher and waits for its first result, which is an error or a value. Returns a function that saves files
   * and waits for the next result.
   */
  async function watch(project, first) {
    const running = project.start(runtime, [BUILD, host, JSON.stringify({ watch: true })])
    const state = async () => {
      const errors = reports(running).at(-1)?.errors ?? [running.output]
      return errors.length > 0 ? errors.join() : printed(await project.node(out))
    }
    await expect.poll(state, { interval: 200 }).toEqual(first)
    return async (files, expected) => {
      await project.saveAfterBuild(host, files)
      await expect.poll(state, { interval: 200 }).toEqual(expected)
    }
  }

  test('watches: an edit, a broken edit, its fix, and package.json', async () => {
    const project = projectOf('a: 1', { 'tsconfig.json': {} })
    const save = await watch(project, { a: '1' })
    await save({ 'app.config.md': 'a: 2' }, { a: '2' })
    await save({ 'app.config.md': 'a: 2\na: 3' }, expect.stringContaining('app.config.md:2:1 error duplicate-key'))
    expect(project.read('app.config.md.d.ts')).toContain('a: string')
    await save({ 'app.config.md': 'b: 4' }, { b: '4' })
    await save({ 'package.json': { type: 'module', mdconfig: { values: 'typed' } } }, { b: 4 })
    expect(project.read('app.config.md.d.ts')).toContain('b: number')
  })

  test('watches JSON, CommonJS and configs under a schema', async () => {
    const imports = `import json from './data.json'
      import old from './old.cjs'
      import base from './base.config.md'`
    const save = await watch(
      projectOf('<!-- mdconfig schema=./app.schema.js -->', {
        'app.schema.js': `${imports}\n${ownSchema('({ value: [json.a, old, base.c] })')}`,
        'data.json': { a: 1 },
        'old.cjs': 'module.exports = 1',
        'base.config.md': 'c: 1',
      }),
      [1, 1, '1'],
    )
    await save({ 'data.json': { a: 2 } }, [2, 1, '1'])
    await save({ 'old.cjs': 'module.exports = 2' }, [2, 2, '1'])
    await save({ 'base.config.md': 'c: 2' }, [2, 2, '2'])
  })

  test('watches from a broken start, and watches a schema and what it imports', async () => {
    const config = (wait) => `<!-- mdconfig schema=./app.schema.ts -->\nwait: ${wait}`
    const save = await watch(
      projectOf(config('soon'), schemaFiles('text + unit'), ['zod']),
      expect.stringContaining('error schema'),
    )
    await save({ 'app.config.md': config(5) }, { wait: '5ms' })
    await save({ 'unit.ts': 'export const unit = "s"' }, { wait: '5s' })
    await save({ 'app.schema.ts': schemaFiles('Number(text)')['app.schema.ts'] }, { wait: 5 })
  })
}
