import { type Path, startsWith, valueAt } from '../base/data/path.ts'
import { canCopy, replaceProperty, withProperties } from './replace-property.ts'
import { canLabel, findHolders, labelMethods } from './secret-labels.ts'

/** A shorter secret can be part of another text by chance. */
const MIN_EMBEDDED_LENGTH = 8

/** Labels the secrets of `config` in what `applySchema` returns, both where they were and where the schema put them. */
export function labelInOutput<Output>(config: unknown, paths: readonly Path[], applySchema: () => Output): Output {
  if (paths.length === 0) return applySchema()
  // The copy is taken first, because some libraries change their input.
  const input: unknown = JSON.parse(JSON.stringify(config))
  const label = (output: unknown) => labelPaths(output, [...paths, ...findMovedSecrets(input, paths, output)])
  const output = applySchema()
  return (output instanceof Promise ? output.then(label) : label(output)) as Output
}

function labelPaths(output: unknown, paths: readonly Path[]): unknown {
  if (typeof output !== 'object' || output === null) return output
  const accepts = (object: object) => canLabel(object) && (Object.isExtensible(object) || canCopy(object))
  // The box lets the output itself be replaced with a copy, as any frozen object inside it is.
  const box = { output }
  for (const [holder, held] of findHolders(output, paths, accepts)) {
    const methods = labelMethods(holder, held.keys)
    for (const path of held.paths) {
      replaceProperty(box, ['output', ...path], (old) => ({ ...old, value: withProperties(old.value, methods) }))
    }
  }
  return box.output
}

/** Returns the paths outside `secretPaths` at which the output has a secret, a string from one, or a text around one. */
function findMovedSecrets(input: unknown, secretPaths: readonly Path[], output: unknown): Path[] {
  const secrets = secretPaths.map((path) => valueAt(input, path)).filter(isRecognisable)
  const texts = secrets.flatMap(stringsIn).filter(Boolean)

  function revealsSecret(value: unknown): boolean {
    if (secrets.some((secret) => hasSameData(secret, value))) return true
    const text = value instanceof URL ? value.href : value
    if (typeof text !== 'string') return false
    return texts.some((secret) => (secret.length < MIN_EMBEDDED_LENGTH ? text === secret : text.includes(secret)))
  }

  function search(value: unknown, path: Path, ancestors: unknown[]): Path[] {
    if (ancestors.includes(value) || secretPaths.some((secretPath) => startsWith(path, secretPath))) return []
    // A value that the schema left alone only happens to match, as a user name can equal a password.
    if (path.length > 0 && revealsSecret(value)) return hasSameData(valueAt(input, path), value) ? [] : [path]
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return []

    const inner = [...ancestors, value]
    if (value instanceof Map || value instanceof Set) return search([...value], path, inner).length > 0 ? [path] : []
    const properties = Object.entries(Object.getOwnPropertyDescriptors(value))
    return properties.flatMap(([key, property]) => {
      return property.enumerable ? search(property.value, [...path, key], inner) : []
    })
  }
  return search(output, [], [])
}

/** A value such as `true` or `[]` is too common to be recognised in another place. */
function isRecognisable(secret: unknown): boolean {
  return typeof secret === 'number' || Object.keys(secret ?? {}).length > 0
}

function stringsIn(data: unknown): string[] {
  return typeof data === 'string' ? [data] : Object.values(data ?? {}).flatMap(stringsIn)
}

/** Compares JSON data with any value, without calling a getter. */
function hasSameData(data: unknown, value: unknown): boolean {
  if (typeof data !== 'object' || data === null || typeof value !== 'object' || value === null) return data === value
  const entries = Object.entries(data)
  if (entries.length !== Object.keys(value).length) return false
  return entries.every(([key, item]) => hasSameData(item, Object.getOwnPropertyDescriptor(value, key)?.value))
}
