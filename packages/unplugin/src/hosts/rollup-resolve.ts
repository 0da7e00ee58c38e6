import type { Builder } from '../builder.ts'

/** What Rollup and Rolldown give a hook, and unplugin's types leave out. */
interface Resolver {
  resolve(
    source: string,
    importer: string | undefined,
    options: object,
  ): Promise<{ id: string; external: boolean } | null>
}

/** Nitro resolves every `.md` file to its text, under this prefix. */
const NITRO_TEXT = '\0raw:'
/** How a user asks Nitro for that text. */
const NITRO_REQUEST = 'raw:'
const DECLARATION = /\.d\.[cm]?ts$/
const DECLARATION_SUFFIX = '.d.ts'

export const DECLARATION_ID = /\.md\.d\.ts$/

/** The config whose declaration a module id names, if it is one. No such file need exist. */
export function configOfDeclaration(builder: Builder, id: string): string | undefined {
  return DECLARATION_ID.test(id) ? builder.configOf(id.slice(0, -DECLARATION_SUFFIX.length)) : undefined
}

/**
 * Creates the `resolveId` hook. It stops Nitro from loading a config as text, and resolves a config that a declaration
 * imports to the config's own declaration, as tsdown's `dts` option needs.
 */
export function resolveConfig(builder: Builder) {
  return {
    order: 'pre',
    filter: { id: /\.md$/ },
    async handler(this: unknown, source: string, importer: string | undefined, options: object) {
      if (source.startsWith(NITRO_REQUEST)) return undefined
      const resolved = await (this as Resolver).resolve(source, importer, { ...options, skipSelf: true })
      if (!resolved || resolved.external) return resolved
      const path = builder.configOf(resolved.id.replace(NITRO_TEXT, ''))
      if (path === undefined) return resolved
      if (DECLARATION.test(importer ?? '')) return path + DECLARATION_SUFFIX
      if (!resolved.id.startsWith(NITRO_TEXT)) return resolved
      // Nitro assumes that modules have no side effects, and would drop an import that only checks the variables.
      return { id: path, moduleSideEffects: true }
    },
  }
}
