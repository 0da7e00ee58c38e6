import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { Builder, type Built, buildError, type Options, plainError, platformTarget } from '../builder.ts'
import { takenByOthers } from './first-loader.ts'

/** The part of Bun's plugin interface that is used here. At run time there is no `config`, `onStart` or `onEnd`. */
interface BunBuild {
  config?: { plugins?: { name: string }[]; metafile?: unknown; target?: string }
  onStart(callback: () => void): unknown
  onEnd(callback: (result: { metafile?: { inputs: Record<string, object> } }) => void): unknown
  onLoad(options: { filter: RegExp }, callback: (args: { path: string }) => never): unknown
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

/** One plugin for `Bun.build` and for `Bun.plugin`. unplugin's works only in the first. */
export function bunPlugin(options?: Options): BunPlugin {
  const builder = new Builder({ options })
  return {
    name: 'mdconfig',
    setup(given) {
      const build = given as BunBuild
      const { config } = build
      const loaded = new Set<string>()
      const isWatched = !config && process.execArgv.some((flag) => WATCH_FLAGS.includes(flag))
      const answer = (path: string, built: Built) => {
        if (!loaded.has(path)) for (const { text } of built.warnings) console.warn(text)
        loaded.add(path)
        if (isWatched) watch([path, ...built.dependencies])
        if (!built.module) throw buildError(built)
        return { contents: built.module.code, loader: 'js' }
      }
      const load = ({ path: id }: { path: string }) => {
        const path = builder.configOf(id)
        // At run time a hook cannot pass, so it names the loader that Bun would have used.
        if (path === undefined) return config ? undefined : { contents: readFileSync(id), loader: 'md' }
        // At run time `require()` refuses a promise.
        if (!config) return answer(path, builder.buildSync(path))
        return builder.build(path, platformTarget(config.target ?? 'browser')).then((built) => answer(path, built))
      }
      build.onLoad({ filter: config ? /\.md$/ : /\.md(?:\?(?!raw|url).*)?$/ }, load as () => never)
      if (!config) return

      build.onStart(() => builder.restart())
      if (config.plugins?.[0]?.name === 'mdconfig') return
      config.metafile ||= true
      build.onEnd(({ metafile }) => {
        const taken = takenByOthers(builder, metafile?.inputs, loaded)
        if (taken.length > 0) throw plainError(taken.join('\n'))
      })
    },
  }
}
