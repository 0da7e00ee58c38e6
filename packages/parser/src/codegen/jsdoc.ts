import { codeSpan } from '../base/source/code-span.ts'
import type { Span } from '../base/source/span.ts'
import { describeCondition, type Setting } from '../read/model/setting.ts'
import type { Key } from '../read/model/value-node.ts'

const CONTROL_CHARACTER = /[\p{Cc}\u2028\u2029]/gu
/** An `@` that would start a tag, unlike the one in an email address or in a code span. */
const TAG_START = /(?<![\p{L}\p{N}`\\])@/gu
const QUOTE_MARKER = /^\s*> ?/

/** Returns a key's notes as a JSDoc comment that ends in a line break, or an empty string if it has none. */
export function jsDoc(mainText: string, key: Key, indent: string): string {
  if (key.notes.length === 0 && !key.setting) return ''
  const lines = linesOfNotes(key.file?.reporter.lines.text ?? mainText, key.notes)
  const summary = key.setting ? summarizeSetting(key.setting) : ''
  if (summary) {
    if (lines.length > 0) lines.push('')
    lines.push(escapeLine(summary))
  }

  if (lines.every((line) => line === '')) return ''
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`
  const body = lines.map((line) => `${indent} * ${line}`.trimEnd()).join('\n')
  return `${indent}/**\n${body}\n${indent} */\n`
}

function linesOfNotes(text: string, notes: readonly Span[]): string[] {
  const lines: string[] = []
  let previousEnd = 0
  for (const note of notes) {
    const written = text.slice(note.start, note.end)
    const followsDirectly = note.start > previousEnd && text.slice(previousEnd, note.start).trim() === ''
    const startsParagraph = !followsDirectly || written.startsWith('>')
    if (lines.length > 0 && startsParagraph) lines.push('')
    for (const line of written.split('\n')) {
      // A quote keeps its indentation, since it can contain a list or code.
      lines.push(escapeLine(QUOTE_MARKER.test(line) ? line.replace(QUOTE_MARKER, '').trimEnd() : line.trim()))
    }
    previousEnd = note.end
  }
  return lines
}

function summarizeSetting(setting: Setting): string {
  const sentences: string[] = []
  if (setting.default !== undefined) sentences.push(`Default: ${codeSpan(setting.default || '""')}.`)
  else if (setting.isRequired) sentences.push('Required.')
  if (setting.typeRule) sentences.push(`It takes ${setting.typeRule}.`)
  if (setting.condition && !setting.isRequired)
    sentences.push(`Required ${describeCondition(setting.condition, codeSpan)}.`)
  if (setting.variable) sentences.push(`Variable: ${codeSpan(setting.variable)}.`)
  for (const { name } of setting.oldNames) sentences.push(`Old name: ${codeSpan(name)}.`)
  return sentences.join(' ')
}

/** Makes sure that a user's text can neither close the comment nor start a tag. */
function escapeLine(line: string): string {
  return line.replace(CONTROL_CHARACTER, ' ').replaceAll('*/', '*\\/').replace(TAG_START, '\\@')
}
