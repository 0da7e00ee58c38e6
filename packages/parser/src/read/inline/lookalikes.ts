// Text that resembles other syntax. The lint rules warn about it, and the writer avoids producing it.

export const SPACED_ASSIGNMENT = /^[\w.-]+ = \S+$/

export const PAIR_HEADERS = /^(?:key|name|setting|option|property|parameter|field) value$/i

export const NUMBER_LIKE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i

export const BOOLEAN_LIKE = /^(?:yes|on|no|off)$/i

/** Whether a string, among numbers or booleans in a typed list, would look like one of them. */
export function looksTyped(text: string): boolean {
  return NUMBER_LIKE.test(text) || BOOLEAN_LIKE.test(text)
}
