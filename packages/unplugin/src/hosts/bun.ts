import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { Builder, type Built, buildError, type Options, plainError, platformTarget } from '../builder.ts'
import { findPluginOrderErrors } from './first-loader.ts'

/** The part of Bun's plugin interface that is used here. At run time there is no `config`, `onStart` or `onEnd`. */
interface BunBuild {
  config?: { plugins?: { name: string }[]; metafile?: unknown; target?: string }
  onStart(callback: () => void): unknown
  onEnd(callback: (result: { metafile?: { inputs: Record<string, object> } }) => void): unknown
  onLoad(options: { filter: RegExp }, callback: (args: { path: string }) => object | undefined): unknown
}

export interface BunPlugin {
  name: string
  setup(build: object): void
}

const WATCH_FLAGS = ['--watch', '--hot']

/** Bun's runtime watches only the files that it has loaded itself, so it is made to load these as text. */
function watch(paths: string[]): void {
  for (const path of paths) if (existsSync(path)) createRequire(path)(`${path}?raw`)
}

/** Matches `a.md` and `a.md?t=1`, but not `a.md?raw` or `a.md?url`. */
const RUNTIME_FILTER = /\.md(?:\?(?!raw|url).*)?$/

/** Creates a plugin for both `Bun.build` and `Bun.plugin`. The Bun plugin of unplugin works only in the first. */
export function bunPlugin(options?: Options): BunPlugin {
  const builder = new Builder({ options })
  return {
    name: 'mdconfig',
    setup(pluginBuilder) {
      const build = pluginBuilder as BunBuild
      if (build.config) setUpBundler(builder, build, build.config)
      else setUpRuntime(builder, build)
    },
  }
}

function setUpRuntime(builder: Builder, build: BunBuild): void {
  const loaded = new Set<string>()
  const isWatching = process.execArgv.some((flag) => WATCH_FLAGS.includes(flag))
  build.onLoad({ filter: RUNTIME_FILTER }, ({ path: id }) => {
    const path = builder.configOf(id)
    // At run time a hook cannot skip a file, so it names the loader that Bun would have used.
    if (path === undefined) return { contents: readFileSync(id), loader: 'md' }
    // The build is synchronous because `require()` does not accept a promise.
    const built = builder.buildSync(path)
    warnOnFirstLoad(path, built, loaded)
    if (isWatching) watch([path, ...built.dependencies])
    return toLoadResult(built)
  })
}

function setUpBundler(builder: Builder, build: BunBuild, config: NonNullable<BunBuild['config']>): void {
  const loaded = new Set<string>()
  build.onLoad({ filter: /\.md$/ }, ({ path: id }) => {
    const path = builder.configOf(id)
    if (path === undefined) return undefined
    return builder.build(path, platformTarget(config.target ?? 'browser')).then((built) => {
      warnOnFirstLoad(path, built, loaded)
      return toLoadResult(built)
    })
  })
  build.onStart(() => builder.restart())

  if (config.plugins?.[0]?.name === 'mdconfig') return
  config.metafile ||= true
  build.onEnd(({ metafile }) => {
    const errors = findPluginOrderErrors(builder, metafile?.inputs, loaded)
    if (errors.length > 0) throw plainError(errors.join('\n'))
  })
}

function warnOnFirstLoad(path: string, built: Built, loaded: Set<string>): void {
  if (loaded.has(path)) return
  loaded.add(path)
  for (const { text } of built.warnings) console.warn(text)
}

function toLoadResult(built: Built): { contents: string; loader: string } {
  if (!built.module) throw buildError(built)
  return { contents: built.module.code, loader: 'js' }
}
