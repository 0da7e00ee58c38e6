// Text that resembles other syntax. The lint rules warn about it, and the writer avoids producing it.

/** Matches a line such as `port = 80`. */
export const SPACED_ASSIGNMENT = /^[\w.-]+ = \S+$/

/** Matches the two headers of a table of pairs, joined with a space, such as `Key Value`. */
export const PAIR_HEADERS = /^(?:key|name|setting|option|property|parameter|field) value$/i

/** Matches a number in any common notation, such as `+1`, `.5`, `007` or `1e3`. */
export const NUMBER_LIKE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i

export const BOOLEAN_LIKE = /^(?:yes|on|no|off)$/i

/** Returns whether a string, among numbers or booleans in a typed list, would look like one of them. */
export function looksTyped(text: string): boolean {
  return NUMBER_LIKE.test(text) || BOOLEAN_LIKE.test(text)
}
