// Finds the keys and values that the base config and the schema allow at a path.
import type { Path } from '../base/data/path.ts'
import { lookUp } from '../read/model/look-up.ts'
import { entriesOf, isCheckbox, keyAsWritten } from '../read/model/value-node.ts'
import { writeText } from '../write/markdown/inline.ts'
import type { Completion } from './completion-list.ts'
import { type EditorDocument, previewTypeAndValue } from './editor-document.ts'
import { allowedValues, type JsonSchema, schemasAt } from './json-schema.ts'

/** A value is written either after a key or as a list item. */
type ValueContext = 'value' | 'item'

/** Returns a completion for each key of the map at a path, by key name. The base config wins over the schema. */
export function knownKeys(editor: EditorDocument, path: Path): Map<string, Completion> {
  const keys = new Map<string, Completion>()
  for (const { properties = {} } of schemasAt(editor.jsonSchema, path)) {
    for (const [name, schema] of Object.entries(properties)) {
      const label = writeText(name, 'key', editor.document.format.values)
      keys.set(name, { label, text: label, kind: 'key', detail: describeProperty(schema) })
    }
  }

  const { base } = editor
  if (!base) return keys
  // The elements of a list have the same shape, so the first element in the base stands for all of them.
  const pathInBase = path.map((step) => (typeof step === 'number' ? 0 : step))
  const map = lookUp(base.mergedRoot, pathInBase)
  if (!map) return keys
  for (const { key, node } of entriesOf(map.node)) {
    const label = keyAsWritten(key, base.main)
    keys.set(key.name, { label, text: label, kind: 'key', detail: previewTypeAndValue(node) })
  }
  return keys
}

function describeProperty(schema: JsonSchema | boolean): string | undefined {
  if (typeof schema !== 'object') return undefined
  return schema.description ?? schema.type?.toString()
}

/** Completes the value at a path, if it can only be one of a few values. */
export function valueCompletions(editor: EditorDocument, path: Path, context: ValueContext): Completion[] {
  const { values } = editor.document.format
  return possibleValues(editor, path, context).map((value) => ({
    label: String(value),
    text: typeof value === 'string' ? writeText(value, context, values) : JSON.stringify(value),
    kind: 'value',
  }))
}

/** Tries the schema first, then the declared type, and then the value in the base config. */
function possibleValues(editor: EditorDocument, path: Path, context: ValueContext): readonly unknown[] {
  const fromSchema = allowedValues(schemasAt(editor.jsonSchema, path))
  if (fromSchema.length > 0) return fromSchema

  const root = editor.base?.mergedRoot ?? editor.document.root
  // The type of a list item is declared on its list.
  const declaredPath = context === 'item' ? path.slice(0, -1) : path
  const declared = lookUp(root, declaredPath)?.node.declared
  if (declared?.choices) return declared.choices
  if (declared) return declared.name === 'boolean' ? [true, false] : []

  const node = lookUp(root, path)?.node
  if (!editor.base || !node) return []
  if (isCheckbox(node) || typeof node.value === 'boolean') return [true, false]
  return []
}
