// Completes the words for conditions and old names in a settings table.
import { codeSpan } from '../base/source/code-span.ts'
import { switchesOf } from '../read/model/edition.ts'
import { entriesOf, type ValueNode } from '../read/model/value-node.ts'
import type { Completion, CompletionList } from './completion-list.ts'
import { type EditorDocument, findValueAt } from './editor-document.ts'

/** Matches the word that is being typed at the start of a note, as in `NEW (w`. */
const START_OF_NOTE = /\((\w*)$/

export function requiredCompletions(editor: EditorDocument, offset: number): Completion[] {
  if (!switchesOf(editor.document.format).conditions) return []
  return [completion('yes'), completion('no'), ...conditionCompletions(editor, offset, '')]
}

/** Offers each environment and each other row as a condition. `lead` comes before each of them. */
export function conditionCompletions(editor: EditorDocument, offset: number, lead: string): Completion[] {
  if (!switchesOf(editor.document.format).conditions) return []
  const environments = new Set(['production', ...editor.merged.environments])
  const conditions = Array.from(environments, (name) => `in ${name}`)
  const ownKey = findValueAt(editor.document, offset)?.path.join('.')
  for (const [key, node] of rowsIn(editor.merged.mergedRoot, [])) {
    if (key === ownKey) continue
    const condition = `if ${codeSpan(node.setting?.variable ?? key)}`
    const choices = node.declared?.isList ? [] : (node.declared?.choices ?? [])
    conditions.push(condition, ...choices.map((choice) => `${condition} is ${codeSpan(String(choice))}`))
  }
  return conditions.map((condition) => completion(lead + condition))
}

export function oldNameCompletions(editor: EditorDocument, cellText: string): CompletionList {
  const prefix = START_OF_NOTE.exec(cellText)?.[1]
  if (prefix === undefined || !switchesOf(editor.document.format).oldNames) return { prefix: cellText, items: [] }
  const items = ['was', 'formerly', 'deprecated:'].map((word) => ({ ...completion(word), text: `${word} ` }))
  return { prefix, items }
}

function rowsIn(map: ValueNode, path: string[]): [key: string, node: ValueNode][] {
  const rows: [string, ValueNode][] = []
  for (const { key, node } of entriesOf(map)) {
    if (node.setting) rows.push([[...path, key.name].join('.'), node])
    rows.push(...rowsIn(node, [...path, key.name]))
  }
  return rows
}

function completion(label: string): Completion {
  return { label, text: label.replaceAll('|', '\\|'), kind: 'value' }
}
