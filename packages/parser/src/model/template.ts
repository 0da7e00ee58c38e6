export type ScalarType = 'string' | 'number' | 'boolean'

/** Values of environment variables, as in `process.env`. */
export type Env = Readonly<Record<string, string | undefined>>

/** `${name}` or `${name:-fallback}` */
export interface Variable {
  name: string
  /** `null` where the default is the word `null` in a typed file. */
  fallback?: string | null
}

/** A value that holds variables. Its type is a string's unless it is exactly one of them. */
export interface Template {
  parts: (string | Variable)[]
  type: ScalarType
}

/** A template and where its value goes. It is plain data, since modules hold it. */
export interface Use extends Template {
  path: (string | number)[]
  file: string
  line: number
  column: number
}

export function loneVariable({ parts: [first, second] }: Template): Variable | undefined {
  return typeof first === 'object' && second === undefined ? first : undefined
}
