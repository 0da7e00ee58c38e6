import type { Env, Use } from '../model/template.ts'
import type { Fault } from './fault.ts'
import { put } from './place.ts'

/** Gives the value that a variable's text stands for. `hint` says what to set if it gives `undefined`. */
export interface Reader {
  read(text: string): unknown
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
export type Readers = Partial<Record<Use['type'], Reader>>

/** Puts each use's value into `config`, and gives what could not be. */
export function fillVariables(config: unknown, uses: readonly Use[], env: Env, readers: Readers): Fault[] {
  return uses.flatMap((use) => {
    const faults: Fault[] = []
    let name = ''
    const texts = use.parts.map((part) => {
      if (typeof part === 'string') return part
      name = part.name
      const given = env[name]
      const text = (typeof given === 'string' && given) || part.fallback
      const hint = `set it, or give it a default as in $\{${name}:-value}`
      if (text === undefined) faults.push({ use, code: 'missing-variable', message: `${name} is not set`, hint })
      return text
    })
    if (faults.length > 0) return faults
    const reader = readers[use.type]
    const value = texts[0] === null ? null : reader ? reader.read(texts.join('')) : texts.join('')
    put(config, use.path, value)
    return value === undefined
      ? { use, code: 'bad-variable', message: `${name} is no ${use.type}`, hint: `set it to ${reader?.hint}` }
      : []
  })
}
