import type { Path } from '../base/data/path.ts'
import { codeSpan } from '../base/source/code-span.ts'
import { lineEnd, lineStart } from '../base/source/span.ts'
import { cellDividers } from '../markdown/events/scan-leaves.ts'
import { lookUp } from '../read/model/look-up.ts'
import type { Columns } from '../read/model/setting.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import { entriesOf } from '../read/model/value-node.ts'
import type { Completion, CompletionList } from './completion-list.ts'
import { knownKeys, valueCompletions } from './data-completions.ts'
import { type EditorDocument, findValueAt, roleOfLine } from './editor-document.ts'
import { optionCompletions } from './option-completions.ts'
import { conditionCompletions, oldNameCompletions, requiredCompletions } from './rule-completions.ts'
import { typeCompletions } from './type-completions.ts'

/** Matches the Markdown syntax at the start of a line, such as `## `, `  - ` or `1. [x] `. */
const LINE_MARKER = /^(?:(#{1,6} +)|\s*(?:(?:[-+*]|\d+[.)]) +)*(\[[ xX]\] +)?)/
/** Matches a key up to the start of its value, such as `port: ` or `**port:** `. The colon can be full-width. */
const KEY_AND_COLON = /^.*?(?::(?:\*\*)? +|：(?:\*\*)?)/
const COLON = /[:：]/
/** This word stands in for the text that the user has not finished typing. */
const PLACEHOLDER = 'mdconfigprobe'

/** The part of a line that is before the cursor. */
interface PartialLine {
  /** The heading marker, or the bullets and the checkbox. */
  marker: string
  /** The key with its colon. It is empty unless the cursor is in a value. */
  keyAndColon: string
  /** The rest of the text, up to the cursor. */
  prefix: string
  /** The text of a heading or a checkbox is a key that needs no colon. */
  isBareKey: boolean
}

/**
 * Returns the completions at an offset. Inside the options comment these are options.
 * Anywhere else they are the keys and values that the base config and the schema allow.
 */
export function completionsAt(editor: EditorDocument, offset: number): CompletionList {
  const { text } = editor.document.reporter.lines
  const options = optionCompletions(editor, text.slice(0, offset))
  if (options) return options

  const line = splitPartialLine(text.slice(lineStart(text, offset), offset))
  const content = line.keyAndColon + line.prefix
  if (content.startsWith('|')) return cellCompletions(editor, offset, content)
  return { prefix: line.prefix, items: lineCompletions(editor, offset, line) }
}

function splitPartialLine(beforeCursor: string): PartialLine {
  const [marker = '', heading, checkbox] = LINE_MARKER.exec(beforeCursor) ?? []
  const content = beforeCursor.slice(marker.length)
  if (heading || checkbox) return { marker, keyAndColon: '', prefix: content, isBareKey: true }

  const keyAndColon = KEY_AND_COLON.exec(content)?.[0] ?? ''
  return { marker, keyAndColon, prefix: content.slice(keyAndColon.length), isBareKey: false }
}

function lineCompletions(editor: EditorDocument, offset: number, line: PartialLine): Completion[] {
  if (!editor.base && !editor.jsonSchema) return []
  const { lines } = editor.document.reporter
  const finishedFile = readWithFinishedLine(editor, offset, line)
  const path = roleOfLine(finishedFile, lines.position(offset).line)?.path
  if (!path) return []
  if (line.keyAndColon) return valueCompletions(editor, path, 'value')

  const parentPath = path.slice(0, -1)
  const keys = missingKeyCompletions(editor, finishedFile, parentPath)
  if (line.isBareKey) return keys

  const afterCursor = lines.text.slice(offset, lineEnd(lines.text, offset))
  if (!COLON.test(afterCursor)) {
    for (const key of keys) key.text += ': '
  }
  // The line could also become an element of a list.
  return [...keys, ...valueCompletions(editor, [...parentPath, 0], 'item')]
}

/** A half-typed line has no path in the data, so this finishes the line with a placeholder and parses the result. */
function readWithFinishedLine(editor: EditorDocument, offset: number, line: PartialLine): SourceFile {
  const { text } = editor.document.reporter.lines
  let finished = line.marker + line.keyAndColon + PLACEHOLDER
  if (!line.keyAndColon && !line.isBareKey) finished += ': x'
  return editor.read(text.slice(0, lineStart(text, offset)) + finished + text.slice(lineEnd(text, offset)))
}

/** Completes the keys that the map at `path` can have, but does not have in `file`. */
function missingKeyCompletions(editor: EditorDocument, file: SourceFile, path: Path): Completion[] {
  const keys = knownKeys(editor, path)
  const map = lookUp(file.root, path)
  if (map) {
    for (const entry of entriesOf(map.node)) keys.delete(entry.key.name)
  }
  return [...keys.values()]
}

/** `rowText` is the text of the table row up to the cursor. */
function cellCompletions(editor: EditorDocument, offset: number, rowText: string): CompletionList {
  const prefix = rowText.slice(rowText.lastIndexOf('|') + 1).trimStart()
  const columns = settingsColumnsAt(editor.document, offset, offset - rowText.length)
  if (!columns) return { prefix, items: cellValueCompletions(editor, offset) }

  const column = cellDividers(rowText, 0, rowText.length).length - 1
  if (column === columns.type) return { prefix, items: typeCompletions(editor.document.format) }
  if (column === 0 || column === columns.variable) return oldNameCompletions(editor, prefix)
  if (column === columns.required) return { prefix, items: requiredCompletions(editor, offset) }
  if (column !== columns.default) return { prefix, items: [] }
  const defaults = cellValueCompletions(editor, offset).map((item) => ({ ...item, text: codeSpan(item.label) }))
  return { prefix, items: [...defaults, ...conditionCompletions(editor, offset, 'required ')] }
}

function cellValueCompletions(editor: EditorDocument, offset: number): Completion[] {
  const found = findValueAt(editor.document, offset)
  if (!found) return []
  return valueCompletions(editor, found.path, 'value')
}

/** Returns the columns of a settings table if the row at the cursor belongs to one. */
function settingsColumnsAt(file: SourceFile, offset: number, rowStart: number): Columns | undefined {
  const record = file.spanIndex?.tables.findLast(({ table }) => table.header.end < offset)
  if (!record?.table.rows.some((row) => row.start === rowStart)) return undefined
  return record.columns
}
