import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, printed, ROOT } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

/** A config, and a JSON file beside it, in each folder. The app's root is `app`. */
const TWINS = Object.fromEntries(
  ['app/open', 'app/private', 'app/private/imported', 'outside', 'outside/imported', 'server'].flatMap((folder) => [
    [`${folder}/x.config.md`, 'word: hush'],
    [`${folder}/x.json`, { word: 'hush' }],
  ]),
)
const FENCE = "fs: { allow: ['.'], deny: ['**/private/**'] }"

describe.each([
  ['Vite 8', join(ROOT, 'node_modules/vite')],
  ['Vite 7', tool('vite-7')],
])('%s', (_, vite) => {
  /** Runs `body` beside a dev server, and gives what it returns. */
  async function serve(files, settings, body) {
    const script = `import { build, createServer } from 'vite'
      import mdconfig from 'mdconfig/vite'
      const config = () => ({
        root: 'app', logLevel: 'silent', plugins: [mdconfig()], server: { host: '127.0.0.1', port: 0, ${FENCE} }, ${settings}
      })
      const server = await (await createServer(config())).listen()
      const get = async (path) => {
        const response = await fetch(server.resolvedUrls.local[0] + path)
        return [path.replace(/config.md|json/, '*'), response.status, (await response.text()).includes('hush')]
      }
      console.log(JSON.stringify(await (async () => { ${body} })()))
      process.exit()`
    const project = createProject({ ...TWINS, ...files, 'script.js': script }).link('vite', vite)
    return printed(await project.node('script.js'))
  }

  test('the dependency cache hides no change of mode or of a public variable', async () => {
    const script = `import { createServer } from 'vite'
      import mdconfig from 'mdconfig/vite'
      const server = await createServer({
        mode: process.argv[2], logLevel: 'silent', plugins: [mdconfig()],
        server: { middlewareMode: true, ws: false }, ssr: { noExternal: ['theme'], optimizeDeps: { include: ['theme'] } },
      })
      console.log(JSON.stringify((await server.ssrLoadModule('/entry.js')).default))
      process.exit()`
    const project = createProject({
      'script.js': script,
      'entry.js': "export { default } from 'theme'",
      'node_modules/theme/package.json': { name: 'theme', type: 'module', exports: './index.js' },
      'node_modules/theme/index.js': "export { default } from './theme.config.md'",
      'node_modules/theme/theme.config.md': `<!-- mdconfig environments=staging variables public=CDN -->\n- colour: teal\n- cdn: \${CDN}`,
      'node_modules/theme/theme.config.staging.md': 'colour: red',
    }).link('vite', vite)
    const start = async (mode, cdn) => printed(await project.write({ '.env': `CDN=${cdn}` }).node('script.js', mode))
    expect(await start('development', 'one')).toEqual({ colour: 'teal', cdn: 'one' })
    expect(project.read('node_modules/.vite/deps_ssr/theme.js')).toContain('teal')
    expect(await start('development', 'two')).toEqual({ colour: 'teal', cdn: 'two' })
    expect(await start('development', 'three')).toEqual({ colour: 'teal', cdn: 'three' })
    expect(await start('staging', 'three')).toEqual({ colour: 'red', cdn: 'three' })
  })

  const entries = (extension) => ({
    [`app/${extension}.js`]: `export { word as a } from './private/imported/x.${extension}'
      export { word as b } from '../outside/imported/x.${extension}'`,
    [`app/ssr-${extension}.js`]: `export { word as a } from './private/x.${extension}'
      export { word as b } from '../server/x.${extension}'`,
  })
  const files = { ...entries('json'), ...entries('config.md') }

  test('server.fs lets a config out exactly when it lets JSON out, and SSR gets both', async () => {
    const [json, config] = await serve(
      files,
      '',
      `const outside = '@fs' + process.cwd() + '/outside'
      const all = []
      for (const extension of ['json', 'config.md']) {
        const seen = [{ ...(await server.ssrLoadModule('/ssr-' + extension + '.js')) }]
        await get(extension + '.js')
        await server.waitForRequestsIdle()
        for (const folder of ['open', 'private', outside, 'private/imported', outside + '/imported'])
          for (const query of ['?import', '?import&x=1', '?import&raw', ''])
            seen.push(await get(folder + '/x.' + extension + query))
        all.push(seen)
      }
      return all`,
    )
    expect(config).toEqual(json)
    expect(config[0]).toEqual({ a: 'hush', b: 'hush' })
    expect(config).toContainEqual(['open/x.*?import', 200, true])
    expect(config).toContainEqual(['private/x.*?import', 403, false])
    expect(config).toContainEqual([expect.stringMatching(/outside\/x\.\*\?import$/), 403, false])
  })

  test('a denied config stays in when another plugin loads it, and SSR and builds still get it', async () => {
    const result = await serve(
      files,
      "assetsInclude: ['**/*.md'], build: { write: false, lib: { entry: 'ssr-config.md.js', formats: ['es'] } }",
      `const { a } = await server.ssrLoadModule('/ssr-config.md.js')
      const [{ output }] = await build(config())
      const served = [await get('private/x.config.md?import'), await get('open/x.config.md?import')]
      return [a, output[0].code.includes('hush'), ...served.map(([, , hasValue]) => hasValue)]`,
    )
    expect(result).toEqual(['hush', true, false, true])
  })

  test('no request gets an override, before or after its config is imported', async () => {
    const overrides = {
      'local.md': 'word: hush',
      'local.config.md': 'word: hush',
      'local.json': { word: 'hush' },
      'local.jsonc': { word: 'hush' },
      'local.json5': { word: 'hush' },
      'local.yaml': 'word: hush',
      'local.yml': 'word: hush',
      'local.toml': 'word = "hush"',
    }
    const names = Object.keys(overrides)
    const [statuses, other, late] = await serve(
      {
        ...Object.fromEntries(Object.entries(overrides).map(([name, text]) => [`app/${name}`, text])),
        'app/app.config.md': `<!-- mdconfig overrides=${names.map((name) => `./${name}`)} -->\nword: none`,
        'app/broken.config.md': '<!-- mdconfig overrides=./linked.yml -->\n- a: 1\n- a: 2',
        'app/target.txt': 'word: hush',
        'app/late.yml': 'word: hush',
      },
      '',
      `const fs = await import('node:fs')
      fs.symlinkSync('target.txt', 'app/linked.yml')
      const statuses = new Set()
      async function requestAll() {
        for (const name of ${JSON.stringify([...names, 'linked.yml', 'target.txt'])})
          for (const folder of ['', '@fs' + process.cwd() + '/app/'])
            for (const query of ['', '?raw', '?import', '?import&raw', '?import&inline', '?import&url']) {
              const [path, status, hasText] = await get(folder + name + query)
              // Importing an asset, as a text file is, gives only its address.
              const isAddress = query === '?import' && ['linked.yml', 'target.txt'].includes(name)
              if (hasText || !isAddress) statuses.add(status === 403 ? status : path)
            }
      }
      await requestAll()
      await server.ssrLoadModule('/app.config.md')
      await get('app.config.md?import')
      await requestAll()
      for (let tries = 0; tries < 100 && (await get('late.yml'))[1] === 200; tries++) {
        fs.writeFileSync('app/late.config.md', '<!-- mdconfig overrides=./late.yml -->')
        await new Promise((resolve) => setTimeout(resolve, 200))
      }
      return [[...statuses], (await get('open/x.json'))[1], (await get('late.yml'))[1]]`,
    )
    expect([statuses, other, late]).toEqual([[403], 200, 403])
  })

  test('the dev server follows a linked base and a linked override, and a link that is replaced', async () => {
    const values = await serve(
      {
        'app/app.config.md': '<!-- mdconfig extends=./base.md overrides=./local.yml -->\n- b: none',
        'shared/base.md': '- a: one',
        'shared/other.md': '- a: other',
        'shared/local.yml': 'b: one',
      },
      '',
      `const fs = await import('node:fs')
      for (const name of ['base.md', 'local.yml']) fs.symlinkSync('../shared/' + name, 'app/' + name)
      const read = async () => Object.values((await server.ssrLoadModule('/app.config.md')).default).join()
      const values = [await read()]
      for (const change of [
        () => fs.writeFileSync('shared/base.md', '- a: two'),
        () => fs.writeFileSync('shared/local.yml', 'b: two'),
        () => (fs.symlinkSync('../shared/other.md', 'app/new'), fs.renameSync('app/new', 'app/base.md')),
      ]) {
        for (let tries = 0; tries < 30 && (await read()) === values.at(-1); tries++) {
          change()
          await new Promise((resolve) => setTimeout(resolve, 300))
        }
        values.push(await read())
      }
      return values`,
    )
    expect(values).toEqual(['one,one', 'two,one', 'two,two', 'other,two'])
  })

  test('each of the parallel builds that share a plugin has its own root', async () => {
    const app = (name) => ({
      [`${name}/package.json`]: { type: 'module', mdconfig: { keys: 'preserve' } },
      [`${name}/main.js`]: "export { default } from './app.config.md'",
      [`${name}/app.config.md`]: `Max Size: ${name}`,
    })
    const values = await serve(
      { ...app('one'), ...app('two') },
      '',
      `const plugins = [mdconfig({ keys: 'camel' })]
      const lib = { entry: 'main.js', formats: ['es'], fileName: 'main' }
      return Promise.all(['one', 'two'].map(async (root) => {
        await build({ root, plugins, logLevel: 'silent', build: { lib } })
        return (await import('./' + root + '/dist/main.js')).default
      }))`,
    )
    expect(values).toEqual([{ maxSize: 'one' }, { maxSize: 'two' }])
  })

  test('ssr.optimizeDeps bundles a package that imports a config', async () => {
    const theme = {
      'node_modules/theme/package.json': { name: 'theme', type: 'module', exports: './index.js' },
      'node_modules/theme/index.js': "export { colour } from './theme.config.md'",
      'node_modules/theme/theme.config.md': 'colour: teal',
      'app/entry.js': "export { colour } from 'theme'",
    }
    const settings = "ssr: { noExternal: ['theme'], optimizeDeps: { include: ['theme'] } }"
    expect(await serve(theme, settings, "return (await server.ssrLoadModule('/entry.js')).colour")).toBe('teal')
  })
})
