import type { Env, Use } from '../model/template.ts'

// The source of these functions is copied into modules that have run-time variables, so each must stand alone.

/** A variable that is missing or malformed. No message holds its value. */
export interface Fault {
  use: Use
  code: 'missing-variable' | 'bad-variable' | 'schema'
  message: string
  hint: string
}

/** Puts each use's value into `config`, and gives what could not be. */
export function fillVariables(config: unknown, uses: readonly Use[], env: Env): Fault[] {
  const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i
  const BOOLEAN = /^(?:(true|1)|false|0)$/i
  const faults: Fault[] = []
  for (const use of uses) {
    let name = ''
    const count = faults.length
    const texts = use.parts.map((part) => {
      if (typeof part === 'string') return part
      name = part.name
      const given = env[name]
      const text = typeof given === 'string' && given !== '' ? given : part.fallback
      if (text === undefined)
        faults.push({
          use,
          code: 'missing-variable',
          message: `${name} is not set`,
          hint: `set it, or give it a default as in $\{${name}:-value}`,
        })
      return text
    })
    if (faults.length > count) continue
    const text = texts.join('')
    let value: unknown = texts[0] === null ? null : text
    if (value !== null && use.type === 'boolean')
      value = BOOLEAN.test(text) ? BOOLEAN.exec(text)?.[1] !== undefined : undefined
    if (value !== null && use.type === 'number') {
      const number = Number(text)
      const isExact = Number.isFinite(number) && (Number.isSafeInteger(number) || /[.e]/i.test(text))
      value = JSON_NUMBER.test(text) && isExact ? number : undefined
    }
    const hint = use.type === 'number' ? 'set it to a number such as 80 or 0.5' : 'set it to true, false, 1 or 0'
    if (value === undefined) faults.push({ use, code: 'bad-variable', message: `${name} is no ${use.type}`, hint })
    const parent = use.path.slice(0, -1).reduce((inner, step) => (inner as Record<string, unknown>)[step], config)
    Object.defineProperty(parent, use.path[use.path.length - 1] ?? '', {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    })
  }
  return faults
}

/** A schema's message without any variable's value. One that still shows a part of a value is withheld. */
export function redact(message: string, uses: readonly Use[], env: Env): string {
  const TELLING_LENGTH = 6
  const values = uses
    .flatMap(({ parts }) => parts.map((part) => (typeof part === 'string' ? '' : env[part.name])))
    .filter((value): value is string => typeof value === 'string' && value !== '')
    .sort((a, b) => b.length - a.length)
  const text = values
    .flatMap((value) => [value, JSON.stringify(value).slice(1, -1)])
    .reduce((rest, value) => rest.split(value).join('***'), message)
  const lower = text.toLowerCase()
  const showsPart = (value: string): boolean =>
    Array.from({ length: Math.max(1, value.length - TELLING_LENGTH + 1) }).some((_, at) =>
      lower.includes(value.slice(at, at + TELLING_LENGTH).toLowerCase()),
    )
  return values.some(showsPart) ? "the schema refuses it, with a message that would show a variable's value" : text
}

/** An error that `instanceof MdConfigError` accepts. */
export function errorOf(faults: readonly Fault[]): Error {
  const diagnostics = faults.map(({ use: { file, line, column }, code, message, hint }) => {
    return {
      code,
      severity: 'error',
      message,
      hint,
      file,
      line,
      column,
      endColumn: column,
      excerpt: { text: '', column },
    }
  })
  const text = diagnostics
    .map((one) => `${one.file}:${one.line}:${one.column} error ${one.code}: ${one.message}\n  hint: ${one.hint}`)
    .join('\n')
  const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true })
  return Object.defineProperties(new Error(text), {
    name: hidden('MdConfigError'),
    stack: hidden(`MdConfigError: ${text}`),
    diagnostics: hidden(diagnostics),
  })
}

/** Makes the key at a path throw when it is read. Returns whether the value has that key. */
export function guard(config: unknown, path: Use['path'], error: Error): boolean {
  const parent = path.slice(0, -1).reduce((inner, step) => Object(inner)[step], config)
  const key = path[path.length - 1] ?? ''
  const get = (): never => {
    throw error
  }
  return (
    key in Object(parent) && Reflect.defineProperty(Object(parent), key, { get, enumerable: true, configurable: true })
  )
}

/** The value of a named export, which can have no getter. One that is deferred throws when it is used. */
export function exportOf(config: Record<string, unknown>, name: string): unknown {
  try {
    return config[name]
  } catch (error) {
    const fail = (): never => {
      throw error
    }
    return new Proxy({}, { get: fail, has: fail, ownKeys: fail })
  }
}
