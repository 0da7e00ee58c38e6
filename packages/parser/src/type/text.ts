import { typedValue } from '../inline/typed.ts'
import type { Value } from '../model/origin.ts'
import type { Type } from './type.ts'

/** Reads a variable's text as a type. Modules carry these, so the build and the running program agree. */
export interface Reader {
  /** Gives `undefined` for a text that is no such value. */
  read(text: string): Value | undefined
  /** What it takes. */
  hint: string
}

export const NUMBER: Reader = {
  read(text) {
    const value = Number(text)
    const isExact = Number.isFinite(value) && (Number.isSafeInteger(value) || /[.e]/i.test(text))
    return isExact && /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) ? value : undefined
  },
  hint: 'a number such as 80 or 0.5',
}

export const BOOLEAN: Reader = {
  read: (text) => (/^(?:true|1)$/i.test(text) ? true : /^(?:false|0)$/i.test(text) ? false : undefined),
  hint: 'true, false, 1 or 0',
}

/** By the name of their type. A string needs none. */
export const READERS: Record<string, Reader | undefined> = { number: NUMBER, boolean: BOOLEAN }

/** A text in a layer or in `set` as a scalar of a type. It must be spelt as in any config, so `1` is no boolean. */
export function readWritten(text: string, { kind, isCheckbox }: Type): Value | undefined {
  if (kind === 'string' && !isCheckbox) return text
  const value = typedValue(text, 'json')
  if (typeof value !== (isCheckbox ? 'boolean' : kind)) return undefined
  return kind === 'string' ? String(value) : value
}
