import { Builder, type Built, buildError, type Options, plainError } from '../builder.ts'

/** The part of a webpack-style loader's context that is used here. Turbopack has no `_compilation`. */
export interface LoaderContext {
  resourcePath: string
  rootContext?: string | undefined
  sourceMap?: boolean | undefined
  _compilation?: object | undefined
  getOptions(): Options
  addDependency(path: string): void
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

async function compile(context: LoaderContext, source?: Uint8Array): Promise<NonNullable<Built['module']>> {
  const { resourcePath, _compilation: build = context } = context
  const options = context.getOptions()
  const ofBuild = builders.get(build) ?? new Map<string, Builder>()
  const builder = ofBuild.get(JSON.stringify(options)) ?? new Builder(options)
  builders.set(build, ofBuild.set(JSON.stringify(options), builder))
  builder.host.root = context.rootContext ?? builder.host.root

  context.addDependency(resourcePath)
  const built = await builder.build(resourcePath, {}, source)
  for (const path of built.dependencies) context.addDependency(path)
  for (const { text } of built.warnings) context.emitWarning(plainError(text))
  if (!built.module) throw buildError(built)
  return built.module
}
