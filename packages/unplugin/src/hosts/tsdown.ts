interface InputOptions {
  plugins?: unknown
}

export interface TsdownConfig {
  cwd: string
  dts?: unknown
  inputOptions?: InputOptions | ((options: InputOptions, ...rest: unknown[]) => unknown)
}

/** The comments at the top of our declaration, which would head the library's own. */
const HEADER = /^(?:\/\/.*\n|\/\* .*\n)+/

export function withoutHeader(declaration: string): string {
  return declaration.replace(HEADER, '')
}

/** tsdown makes CommonJS declarations in a build of their own, which gets `inputOptions` but not the user's plugins. */
export function joinEveryBuild(config: TsdownConfig, plugin: object): void {
  const { inputOptions: own } = config
  const join = (options: InputOptions) => Object.assign(options, { plugins: [options.plugins, plugin] })
  config.inputOptions = typeof own === 'function' ? (options, ...rest) => own(join(options), ...rest) : join({ ...own })
}
