import { RUNTIME_HELPERS } from '#runtime-helpers'

type HelperName = keyof typeof import('../runtime/index.ts')

/** Collects the runtime functions that a piece of generated code calls, so that it contains those and no others. */
export class InlineHelpers {
  readonly #needed = new Set<string>()

  /** Marks a helper as needed, and returns its short name for use in the code. */
  use(name: HelperName): string {
    this.#needed.add(name)
    return RUNTIME_HELPERS[name]?.shortName ?? name
  }

  /** Returns a function expression that declares the needed helpers and then runs `body`. */
  wrap(parameters: string, body: string): string {
    // Iterating a set also visits what is added meanwhile, so this finds indirect dependencies too.
    for (const name of this.#needed) {
      for (const dependency of RUNTIME_HELPERS[name]?.needs ?? []) this.#needed.add(dependency)
    }
    let declarations = ''
    for (const [name, helper] of Object.entries(RUNTIME_HELPERS)) {
      if (this.#needed.has(name)) declarations += helper.text
    }
    return `(function (${parameters}) {\n${declarations}${body}\n})`
  }
}
