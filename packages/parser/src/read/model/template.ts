import type { TemplatePart, Variable } from '../../runtime/bindings.ts'

export type ScalarType = 'string' | 'number' | 'boolean'

/** A value that contains variables. It is a string unless it consists of exactly one variable. */
export interface Template {
  parts: TemplatePart[]
  type: ScalarType
}

/**
 * Returns the variable whose default decides a template's type, if the template is a single variable. For `${A:-${B:-1}}`,
 * that is `B`.
 */
export function loneVariable(template: Pick<Template, 'parts'>): Variable | undefined {
  const [first] = template.parts
  if (template.parts.length !== 1 || typeof first !== 'object') return undefined
  if (Array.isArray(first.fallback)) return loneVariable({ parts: first.fallback })
  return first
}

/** Returns all the variables of a template, including those inside defaults. */
export function variablesIn(parts: Template['parts'] = []): Variable[] {
  const variables = parts.filter((part) => typeof part !== 'string')
  return variables.flatMap((variable) => {
    if (Array.isArray(variable.fallback)) return [variable, ...variablesIn(variable.fallback)]
    return [variable]
  })
}
