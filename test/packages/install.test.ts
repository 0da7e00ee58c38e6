// These install from the npm registry, into folders outside the checkout.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, describe, expect, test } from 'vitest'
import { emptyProject, printed, ROOT } from '../support/project.mjs'
import { expectOverrides, expectSettings, OVERRIDE_FILES, SETTINGS_FILES } from '../support/settings-scenario.mjs'

const folder = mkdtempSync(join(tmpdir(), 'mdconfig-packed-'))
afterAll(() => rmSync(folder, { recursive: true }))

const packed = ['.', 'packages/parser', 'packages/unplugin', 'packages/node-loader'].map((path) => {
  const args = ['pack', '--json', '--ignore-scripts', '--pack-destination', folder]
  const [{ name, filename, files }] = Object.values(
    JSON.parse(execFileSync('npm', args, { cwd: join(ROOT, path), stdio: 'pipe' })),
  )
  return { name, source: join(ROOT, path), tarball: join(folder, filename), files: files.map((file) => file.path) }
})
const [root, parser, unplugin, nodeLoader] = packed.map(({ tarball }) => tarball)
const bin = (name) => join(ROOT, 'node_modules/.bin', name)

describe.each(packed)('$name', ({ name, source, tarball, files }) => {
  test('holds its build, its docs and the licences, and nothing else', () => {
    const rootOnly = name === 'mdconfig' ? ['CONTRIBUTING.md', 'SECURITY.md'] : []
    const outsideDocs = files.filter((file) => !/^docs\/.*\.(?:md|png|svg)$/.test(file))
    expect(outsideDocs.filter((file) => !/^(?:dist|bin)\//.test(file)).sort()).toEqual(
      ['LICENSE', 'README.md', 'package.json', ...rootOnly].sort(),
    )
    expect(outsideDocs.filter((file) => /\btest|fixture/.test(file))).toEqual([])
    // The plugin bundles nobody's code.
    expect(files.some((file) => file.endsWith('THIRD-PARTY-LICENSES.md'))).toBe(name !== '@mdconfig/unplugin')
  })

  test('holds every file that its README links to', () => {
    const readme = readFileSync(join(source, 'README.md'), 'utf8')
    const linked = Array.from(readme.matchAll(/\]\((?!https?:)([^)#]+)/g), ([, path]) => path)
    expect(linked.filter((path) => !files.includes(path))).toEqual([])
  })

  test('ships exactly the declaration files that tsc reaches from its entry points', async () => {
    const { exports } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'))
    const entries = Object.values(exports).flatMap(({ types }) =>
      typeof types === 'string' ? types : Object.values(types ?? {}),
    )
    const project = emptyProject().write({
      'tsconfig.json': {
        compilerOptions: { module: 'nodenext', noEmit: true, types: [] },
        files: entries.map((path) => join(source, path)),
      },
    })
    const { stdout } = await project.node(join(ROOT, 'node_modules/typescript/bin/tsc'), '--listFilesOnly')
    const listed = stdout.trim().split('\n')
    const reached = listed.map((path) => relative(source, path)).filter((path) => path.startsWith('dist/'))
    expect(reached.length).toBeGreaterThanOrEqual(entries.length)
    expect(files.filter((file) => /\.d\.c?ts$/.test(file)).sort()).toEqual(reached.sort())
  })

  test('passes publint and attw', async () => {
    // Hosts load these entries by name, or they are internal. They have no types for CommonJS under node16.
    const esmOnly = ['register', 'jest', 'loader', 'bun-preload', 'host', 'model']
    if (name === '@mdconfig/node-loader') esmOnly.push('.')
    for (const args of [
      [bin('publint'), 'run', '--strict', tarball],
      [bin('attw'), tarball, '--ignore-rules', 'cjs-resolves-to-esm'],
      [bin('attw'), tarball, '--exclude-entrypoints', ...esmOnly],
    ]) {
      const { status, output } = await emptyProject().node(...args)
      expect(status, output).toBe(0)
    }
  })
})

const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))

async function install(specifiers, files) {
  const project = emptyProject().write({
    'package.json': { type: 'module' },
    'app.config.md': '<!-- mdconfig values=typed -->\n\n- port: 80\n- name: ***a*** b &amp; c',
    'main.js': "import config from './app.config.md'\nconsole.log(JSON.stringify(config))",
    ...files,
  })
  const { status, output } = await project.run('npm', ['install', '--prefer-offline', '--no-audit', ...specifiers])
  expect(status, output).toBe(0)
  expect(output).not.toMatch(/npm warn.*mdconfig@/)
  return project
}
const VALUE = { port: 80, name: 'b & c' }

test.each([
  ['the git URL', [`git+${pathToFileURL(ROOT)}`], 'mdconfig/vite', 'mdconfig/register'],
  ['the tarball', [root], 'mdconfig/vite', 'mdconfig/register'],
  [
    'the three workspace tarballs',
    [parser, unplugin, nodeLoader],
    '@mdconfig/unplugin/vite',
    '@mdconfig/node-loader/register',
  ],
])(
  'installed from %s, Vite, Node and the command give the value',
  { timeout: 400_000 },
  async (_, specifiers, plugin, hook) => {
    const project = await install([...specifiers, `vite@${devDependencies.vite}`], {
      'vite.config.js': `import mdconfig from '${plugin}'\nexport default { plugins: [mdconfig()] }`,
      'tsconfig.json': {},
    })
    await project.node('node_modules/.bin/vite', 'build', '--ssr', 'main.js')
    expect(printed(await project.node('dist/main.js'))).toEqual(VALUE)
    expect(project.read('app.config.md.d.ts')).toContain('port: number')
    expect(printed(await project.node('--import', hook, 'main.js'))).toEqual(VALUE)
    expect(printed(await project.node('node_modules/.bin/mdconfig', 'print', 'app.config.md'))).toEqual(VALUE)
    if (plugin === 'mdconfig/vite')
      expect((await project.node('node_modules/.bin/mdconfig-language-server', '--help')).stdout).toContain('--stdio')
  },
)

test("from the tarball, a settings table runs under the hook and in Vite's SSR build, and type-checks", {
  timeout: 400_000,
}, async () => {
  const project = await install([root, `vite@${devDependencies.vite}`], {
    ...SETTINGS_FILES,
    'vite.config.js': "import mdconfig from 'mdconfig/vite'\nexport default { plugins: [mdconfig()] }",
    'tsconfig.json': { compilerOptions: { strict: true, noEmit: true, module: 'preserve', types: [] } },
    'uses.ts': `import env from './env.config.md'
      export const all: { PORT: number; LOG_LEVEL: 'debug' | 'info' | 'error'; DATABASE_URL: string; ADMINS: string[] } = env
      // @ts-expect-error: it is optional
      export const mail: number = env.SMTP_PORT`,
  })
  await project.node('node_modules/.bin/vite', 'build', '--ssr', 'main.js')
  for (const args of [['dist/main.js'], ['--import', 'mdconfig/register', 'main.js']])
    await expectSettings((env) => project.run(process.execPath, args, { env }))
  expect(await project.node(join(ROOT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, output: '' })
})

test("an installed server takes its defaults, its layer, an operator's YAML, a secret's file and a variable, in that order", {
  timeout: 400_000,
}, async () => {
  const rows = ['a', 'b', 'c', 'd'].map((key) => `| ${key} | SHOP_${key.toUpperCase()} | string | default |\n`).join('')
  const server = emptyProject().write({
    'package.json': {
      name: 'shop-server',
      version: '1.0.0',
      type: 'module',
      bin: 'main.js',
      dependencies: { mdconfig: pathToFileURL(root).href },
    },
    'main.js': `import { loadConfig } from 'mdconfig/node'
      console.log(JSON.stringify(loadConfig(new URL('shop.config.md', import.meta.url))))`,
    'shop.config.md': `<!-- mdconfig settings=only environments=production overrides=\${SHOP_CONFIG:-./shop.yml} -->\n
| Setting | Variable | Type | Default |\n| - | - | - | - |\n${rows}| db.password | SHOP_PASSWORD | secret | required |`,
    'shop.config.production.md': '- b: layer\n- c: layer\n- d: layer',
  })
  await server.run('npm', ['pack'])
  const project = await install([server.path('shop-server-1.0.0.tgz')], { 'password.txt': 'file\n' })
  const start = (env) =>
    project.run(process.execPath, ['node_modules/.bin/shop-server'], { env: { NODE_ENV: 'production', ...env } })
  expect((await start({})).stderr).toContain('SHOP_PASSWORD is not set')
  project.write({ 'shop.yml': 'c: yaml\nd: yaml\ndb:\n  password: yaml' })
  expect(printed(await start({}))).toEqual({ a: 'default', b: 'layer', c: 'yaml', d: 'yaml', db: { password: 'yaml' } })
  expect(printed(await start({ SHOP_D: 'variable', SHOP_PASSWORD_FILE: 'password.txt' }))).toMatchObject({
    c: 'yaml',
    d: 'variable',
    db: { password: 'file' },
  })
})

test('the Node loader works when it is installed alone', async () => {
  const project = await install([nodeLoader], OVERRIDE_FILES)
  await expectOverrides((env) =>
    project.run(process.execPath, ['--import', '@mdconfig/node-loader', 'main.js'], { env }),
  )
  project.write({ 'main.js': "import config from './app.config.md'\nconsole.log(JSON.stringify(config))" })
  expect(printed(await project.node('--import', '@mdconfig/node-loader', 'main.js'))).toEqual(VALUE)
})
