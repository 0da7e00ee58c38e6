import { existsSync } from 'node:fs'
import { Builder, type BuiltModule, buildError, type Options, plainError, type Target } from '../builder.ts'
import { nextDevEnv } from './loader-next-env.ts'
import { loaderTarget, type TargetContext } from './loader-target.ts'

/** The part of a webpack-style loader's context that is used here. Turbopack has no `_compiler` or `_compilation`. */
export interface LoaderContext extends TargetContext {
  resourcePath: string
  rootContext?: string | undefined
  sourceMap?: boolean | undefined
  _compilation?: object | undefined
  cacheable?(flag: boolean): void
  getOptions(): Options
  addDependency(path: string): void
  addMissingDependency?(path: string): void
  emitWarning(warning: Error): void
  async(): (error: Error | null, code?: string, map?: object) => void
}

/** A build reads each `package.json` and tsconfig once for each set of options. */
const builders = new WeakMap<object, Map<string, Builder>>()

export function runLoader(context: LoaderContext, source?: Uint8Array): void {
  const callback = context.async()
  compile(context, source).then(
    ({ code, map }) => callback(null, code, context.sourceMap ? map(context.resourcePath) : undefined),
    callback,
  )
}

function getBuilder(context: LoaderContext): Builder {
  const build = context._compilation ?? context
  let byOptions = builders.get(build)
  if (!byOptions) {
    byOptions = new Map()
    builders.set(build, byOptions)
  }
  const options = context.getOptions()
  const key = JSON.stringify(options)
  let builder = byOptions.get(key)
  if (!builder) {
    builder = new Builder({ options, root: context.rootContext })
    byOptions.set(key, builder)
  }
  return builder
}

async function getTarget(context: LoaderContext): Promise<Target> {
  const target = await loaderTarget(context)
  const isTurbopackDev = !context._compiler && target.mode === 'development'
  if (!isTurbopackDev || target.runtime !== 'browser') return target
  const env = nextDevEnv(context.rootContext ?? process.cwd(), (path) => context.addDependency(path))
  return { ...target, env }
}

async function compile(context: LoaderContext, source?: Uint8Array): Promise<BuiltModule> {
  const { resourcePath } = context
  const builder = getBuilder(context)
  context.addDependency(resourcePath)
  const built = await builder.build(resourcePath, await getTarget(context), source)
  // The caches of webpack and Rspack see only files. Turbopack's also notes which variables a loader reads.
  if (built.dependsOnEnv) context.cacheable?.(false)
  for (const path of built.dependencies) {
    if (context.addMissingDependency && !existsSync(path)) context.addMissingDependency(path)
    else context.addDependency(path)
  }
  if (!context._compiler) {
    // Turbopack's warm cache calls no loader, and it has no hook in which to look for a deleted declaration.
    const declaration = builder.declarations.pathOf(resourcePath)
    if (declaration) context.addDependency(declaration)
  }
  for (const { text } of built.warnings) context.emitWarning(plainError(text))
  if (!built.module) throw buildError(built)
  return built.module
}
