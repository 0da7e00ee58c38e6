import type { TemplatePart, Variable } from '../../runtime/bindings.ts'
export type ScalarType = 'string' | 'number' | 'boolean'

/** A value that holds variables. Its type is a string's unless it is exactly one of them. */
export interface Template {
  parts: TemplatePart[]
  type: ScalarType
}

/** The variable whose default gives the type: the only part, or the only part of that one's default. */
export function loneVariable({ parts: [first, second] }: Pick<Template, 'parts'>): Variable | undefined {
  if (typeof first !== 'object' || second !== undefined) return undefined
  return Array.isArray(first.fallback) ? loneVariable({ parts: first.fallback }) : first
}

/** With those inside defaults. */
export function variablesIn(parts: Template['parts'] = []): Variable[] {
  return parts.flatMap((part) =>
    typeof part === 'string' ? [] : [part, ...variablesIn(Array.isArray(part.fallback) ? part.fallback : [])],
  )
}
