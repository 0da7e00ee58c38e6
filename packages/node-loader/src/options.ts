import type { FormatOptions } from '@mdconfig/parser/host'

/** Options for every config that the hook loads. They win over the `"mdconfig"` field of `package.json`. */
export interface Options extends FormatOptions {
  /** The environment whose layer applies. By default `MDCONFIG_ENV`, or else `NODE_ENV`. */
  environment?: string | undefined
  /** The `.md` files that are configs. By default those that end in `.config.md`. */
  include?: string | RegExp | readonly (string | RegExp)[] | undefined
  exclude?: string | RegExp | readonly (string | RegExp)[] | undefined
}
