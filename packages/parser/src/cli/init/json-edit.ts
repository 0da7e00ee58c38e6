import type { DocumentNode, MemberNode, Node, ObjectNode } from '@humanwhocodes/momoa'
import { loadJsonParser } from '../../node/files/bundled-packages.ts'

const BYTE_ORDER_MARK = /^\ufeff/
/** The indentation of the first line that starts with a key. */
const FIRST_INDENT = /^[ \t]+(?=")/m

/** Parses JSON that may have comments and trailing commas. The message of a syntax error has its line and column. */
export function parseJson(text: string): DocumentNode {
  const options = { mode: 'jsonc', tokens: true, allowTrailingCommas: true } as const
  return loadJsonParser().parse(text.replace(BYTE_ORDER_MARK, ' '), options)
}

/**
 * Adds `key` to the top-level object named `section`, which is created if it is missing. Comments, indentation and line
 * endings are kept. If the key already has a value, the text is returned unchanged.
 */
export function addJsonOption(text: string, section: string, key: string, value: number | boolean): string {
  const document = parseJson(text)
  const root = document.body
  if (root.type !== 'Object') throw new Error('it must contain an object')
  const option = `"${key}": ${value}`
  const unit = FIRST_INDENT.exec(text)?.[0] ?? '  '

  const object = findMember(root, section)?.value
  if (!object) return appendMember(text, document, root, [`"${section}": {`, unit + option, '}'], unit)
  if (object.type !== 'Object') throw new Error(`"${section}" must be an object`)
  if (findMember(object, key)) return text
  return appendMember(text, document, object, [option], unit)
}

/** If a key is repeated, the last one counts. */
function findMember(object: ObjectNode, key: string): MemberNode | undefined {
  return object.members.findLast(({ name }) => name.type === 'String' && name.value === key)
}

function appendMember(text: string, document: DocumentNode, object: ObjectNode, lines: string[], unit: string): string {
  const closingBrace = object.loc.end.offset - 1
  // The new member goes after any comment that follows the last member.
  const contentEnd = text.slice(0, closingBrace).trimEnd().length
  let before = text.slice(0, contentEnd)
  let after = text.slice(contentEnd)

  const last = object.members.at(-1)
  if (last) {
    const end = last.loc.end.offset
    const next = document.tokens?.find(({ type, loc }) => loc.start.offset >= end && !type.endsWith('Comment'))
    if (next?.type === 'Comma') after = `,${after}`
    else before = `${before.slice(0, end)},${before.slice(end)}`
  }

  if (object.loc.start.line === object.loc.end.line) {
    return `${before} ${lines.map((line) => line.trim()).join(' ')}${after.replace(/^\}/, last ? '}' : ' }')}`
  }
  const lineEnding = text.includes('\r\n') ? '\r\n' : '\n'
  const indent = last ? indentOf(text, last) : indentOf(text, object) + unit
  return before + lines.map((line) => lineEnding + indent + line).join('') + after
}

function indentOf(text: string, node: Node): string {
  const lineStart = text.lastIndexOf('\n', node.loc.start.offset) + 1
  return /^[ \t]*/.exec(text.slice(lineStart))?.[0] ?? ''
}
