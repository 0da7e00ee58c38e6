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

/** tsdown emits CommonJS declarations in a separate build, which gets `inputOptions` but not the user's plugins. */
export function addPluginToEveryBuild(config: TsdownConfig, plugin: object): void {
  const userOptions = config.inputOptions
  if (typeof userOptions === 'function') {
    config.inputOptions = (options, ...rest) => userOptions(addPlugin(options, plugin), ...rest)
  } else {
    config.inputOptions = addPlugin({ ...userOptions }, plugin)
  }
}

function addPlugin(options: InputOptions, plugin: object): InputOptions {
  options.plugins = [options.plugins, plugin]
  return options
}
