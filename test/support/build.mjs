// Runs a real bundler on main.js in the working folder, into out/main.mjs or out/main.cjs:
//
//     node build.mjs <host> <settings as JSON>
//
// After each build it prints a line "@@" with the errors and warnings that came through the host's own channels.
import { resolve } from 'node:path'

const [host, json] = process.argv.slice(2)
/** `other` puts a Markdown plugin or rule of the user's own "before" or "after" ours, or an "idle" one before. */
const { options, watch, other, cache, sourcemap, workingFolder, platform, minify, definesEnv, mode } = JSON.parse(json)
/** The habit of handing the build's whole environment to the bundle. */
const spellings = definesEnv ? ['process.env', 'globalThis.process.env'] : []
const define = Object.fromEntries(spellings.map((name) => [name, JSON.stringify(process.env)]))
/** Without a `platform`, such as "node" or "browser", webpack builds for Node and the others as they do by default. */
const isServer = platform === 'node'
const ours = (await import(`mdconfig/${host}`)).default(options)
const among = (theirs) =>
  ({ before: [theirs, ours], after: [ours, theirs], idle: [{ name: 'idle', setup() {} }, ours] })[other] ?? [ours]

function report(errors, warnings) {
  const text = (log) => [log.message ?? log.text, log.frame].filter(Boolean).join('\n')
  console.log(`@@${JSON.stringify({ errors: errors.map(text), warnings: warnings.map(text) })}`)
}

const rollupMarkdown = {
  name: 'markdown',
  transform: (code, id) =>
    id.endsWith('.md') ? { code: `export default ${JSON.stringify(code)}`, moduleType: 'js' } : null,
}

/** `start` gives a watcher, or builds once. */
async function rollupLike(start) {
  const warnings = []
  try {
    const watcher = await start((warning) => warnings.push(warning))
    if (!watch) return report([], warnings)
    watcher.on('event', ({ code, error }) => {
      if (code === 'BUNDLE_END' || code === 'ERROR') report(error ? [error] : [], warnings.splice(0))
    })
  } catch (error) {
    report([error], warnings)
  }
}

async function rollup() {
  const api = await import(host)
  const output = { file: 'out/main.mjs', sourcemap, ...(host === 'rolldown' && { minify }) }
  await rollupLike(async (onwarn) => {
    const config = {
      input: 'main.js',
      plugins: among(rollupMarkdown),
      onwarn,
      ...(host === 'rolldown' && { platform, transform: { define } }),
    }
    return watch ? api.watch({ ...config, output }) : (await api[host](config)).write(output)
  })
}

async function vite() {
  const { build, createLogger } = await import('vite')
  // Some Nodes warn of a deprecated module as it loads.
  const markdown = other && (await import('vite-plugin-markdown'))
  await rollupLike((warn) =>
    build({
      configFile: false,
      mode,
      define,
      customLogger: { ...createLogger('silent'), warn: (message) => warn({ message }) },
      plugins: among(markdown?.plugin({ mode: ['html'] })),
      build: {
        outDir: 'out',
        sourcemap,
        watch: watch ? {} : null,
        minify,
        ...(isServer
          ? { ssr: 'main.js', rolldownOptions: { output: { entryFileNames: 'main.mjs' } } }
          : { lib: { entry: 'main.js', formats: ['es'], fileName: () => 'main.mjs' } }),
      },
    }),
  )
}

const esbuildMarkdown = {
  name: 'markdown',
  setup: (build) => void build.onLoad({ filter: /\.md$/ }, () => ({ contents: 'export default "page"', loader: 'js' })),
}

async function esbuild() {
  const { context } = await import('esbuild')
  const reporter = { name: 'report', setup: (build) => build.onEnd(({ errors, warnings }) => report(errors, warnings)) }
  const builder = await context({
    entryPoints: ['main.js'],
    absWorkingDir: workingFolder,
    bundle: true,
    define,
    platform,
    minify,
    format: 'esm',
    outfile: 'out/main.mjs',
    logLevel: 'silent',
    sourcemap,
    plugins: watch ? [...among(esbuildMarkdown), reporter] : among(esbuildMarkdown),
  })
  if (watch) return builder.watch()
  const { errors, warnings } = await builder.rebuild().catch((failure) => failure)
  report(errors, warnings)
  await builder.dispose()
}

async function webpack() {
  const isRspack = host === 'rspack'
  const { default: create } = await import(isRspack ? '@rspack/core' : 'webpack')
  const rule = { test: /\.md$/, type: 'asset/source' }
  const lateRule = { apply: (compiler) => void compiler.options.module.rules.push(rule) }
  const persistent = isRspack
    ? { type: 'persistent', storage: { type: 'filesystem', directory: resolve('cache') } }
    : { type: 'filesystem', cacheDirectory: resolve('cache') }
  const compiler = create({
    mode: mode ?? 'production',
    target: platform === 'browser' ? 'web' : (platform ?? 'node'),
    entry: './main.js',
    output: { path: resolve('out'), filename: 'main.cjs' },
    devtool: sourcemap && 'source-map',
    cache: cache ? persistent : Boolean(watch),
    module: { rules: [{ resourceQuery: /raw/, type: 'asset/source' }, ...(other === 'before' ? [rule] : [])] },
    plugins: [ours, ...(other === 'after' ? [lateRule] : []), new create.DefinePlugin(define)],
  })
  const done = (error, stats) => {
    const { errors = [error], warnings = [] } = stats?.toJson({ all: false, errors: true, warnings: true }) ?? {}
    report(errors, warnings)
    if (!watch) compiler.close(() => {})
  }
  if (watch) compiler.watch({}, done)
  else compiler.run(done)
}

async function bun() {
  const warnings = []
  // A Bun plugin has no channel for warnings but the console.
  console.warn = (message) => warnings.push({ message })
  const config = { entrypoints: ['main.js'], outdir: 'out', naming: 'main.mjs', sourcemap: sourcemap && 'linked' }
  try {
    await Bun.build({ ...config, target: platform, minify, define, plugins: among(esbuildMarkdown) })
    report([], warnings)
  } catch (error) {
    report(error.errors ?? [error], warnings)
  }
}

await { rollup, rolldown: rollup, vite, esbuild, webpack, rspack: webpack, bun }[host]()
