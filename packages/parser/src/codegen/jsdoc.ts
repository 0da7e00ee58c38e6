import { codeSpan } from '../base/source/code-span.ts'
import type { Setting } from '../read/model/setting.ts'
import type { Key } from '../read/model/value-node.ts'

/** A JSDoc comment of a key's notes, ending in a line end, or nothing. The text can neither close it nor start a tag. */
export function jsDoc(ownText: string, { notes, file: document, setting }: Key, indent: string): string {
  if (notes.length === 0 && !setting) return ''
  const text = document?.reporter.lines.text ?? ownText
  const lines: string[] = []
  let end = 0
  for (const note of notes) {
    const typed = text.slice(note.start, note.end)
    const isNextLine = note.start > end && /^\s*$/.test(text.slice(end, note.start))
    if (lines.length > 0 && (!isNextLine || typed.startsWith('>'))) lines.push('')
    for (const line of typed.split('\n'))
      lines.push(escapeLine(/^\s*>/.test(line) ? line.replace(/^\s*> ?/, '').trimEnd() : line.trim()))
    end = note.end
  }
  for (const fact of setting ? factsOf(setting) : []) lines.push(...(lines.length > 0 ? [''] : []), escapeLine(fact))
  if (lines.every((line) => line === '')) return ''
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`
  return `${indent}/**\n${lines.map((line) => `${indent} * ${line}`.trimEnd()).join('\n')}\n${indent} */\n`
}

function factsOf({ default: text, variable, isRequired }: Setting): string[] {
  const facts = [
    text === undefined ? isRequired && 'Required.' : `Default: ${codeSpan(text || '""')}.`,
    variable && `Variable: ${codeSpan(variable)}.`,
  ].filter(Boolean)
  return facts.length > 0 ? [facts.join(' ')] : []
}

function escapeLine(line: string): string {
  return line
    .replace(/[\p{Cc}\u2028\u2029]/gu, ' ')
    .replaceAll('*/', '*\\/')
    .replace(/(?<![\p{L}\p{N}`\\])@/gu, '\\@')
}
