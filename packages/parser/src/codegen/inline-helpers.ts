import { RUNTIME_HELPERS } from '#runtime-helpers'

type HelperName = keyof typeof import('../runtime/index.ts')

/** Writes a function whose body calls parts of the runtime, and which holds those and no others. */
export function inlineHelpers() {
  const needed = new Set<string>()
  return {
    /** Gives the name back, for the body. */
    use(name: HelperName): string {
      needed.add(name)
      return name
    },

    wrap(parameters: string, body: string): string {
      for (const name of needed) for (const other of RUNTIME_HELPERS[name]?.needs ?? []) needed.add(other)
      const texts = Object.entries(RUNTIME_HELPERS).flatMap(([name, { text }]) => (needed.has(name) ? text : []))
      return `(function (${parameters}) {\n${texts.join('')}${body}\n})`
    },
  }
}
