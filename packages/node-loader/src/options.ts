/** Options for every config that the hook loads. They win over the `"mdconfig"` field of `package.json`. */
export interface Options {
  values?: 'string' | 'typed' | 'json' | undefined
  keys?: 'preserve' | 'camel' | undefined
  title?: 'key' | 'skip' | undefined
  paragraphs?: 'pairs' | 'prose' | 'text' | undefined
  settings?: boolean | 'only' | undefined
  strict?: boolean | 'all' | undefined
  allow?: readonly string[] | undefined
  /** The environment whose layer applies. By default `MDCONFIG_ENV`, or else `NODE_ENV`. */
  environment?: string | undefined
  /** The `.md` files that are configs. By default those that end in `.config.md`. */
  include?: string | RegExp | readonly (string | RegExp)[] | undefined
  exclude?: string | RegExp | readonly (string | RegExp)[] | undefined
}
