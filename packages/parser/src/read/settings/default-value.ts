import type { Value } from '../../base/data/value.ts'
import { parseJson } from '../../runtime/parsers.ts'
import { typedValue } from '../inline/typed.ts'
import type { DeclaredType } from '../model/declared-type.ts'
import { segment } from '../model/inline-segment.ts'
import type { SourceFile } from '../model/source-file.ts'
import { nodeFromValue, type ScalarNode, type ValueNode } from '../model/value-node.ts'
import { conform } from '../types/conform.ts'
import { describeAllowed, parserFor, startsLikeJson } from '../types/declared.ts'
import { readTemplate } from '../values/templates.ts'
import type { DefaultText } from './default-cell.ts'
import { parenthesizeFix } from './row-cells.ts'

/** Matches a JSON string, so that its content is skipped, or a number that is very long or has an exponent. */
const STRING_OR_LARGE_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.]{15,}(?:e[+-]?\d+)?|\d[\d.]*e[+-]?\d+/gi

/** Converts the text of a default to a value of the row's type. A default that does not fit is reported and ignored. */
export function readDefaultValue(
  file: SourceFile,
  written: DefaultText,
  type: DeclaredType | undefined,
): ValueNode | undefined {
  const { start, end, text, isQuoted } = written
  const segments = [segment(isQuoted ? 'code' : 'text', start, end, text)]
  const scalar: ScalarNode = { kind: 'scalar', start, end, value: text, segments }
  if (file.directives.variables && text.includes('${')) readTemplate(file, scalar, segments, 'typed')

  if (scalar.template) {
    if (!type || conform(scalar, type)) return scalar
  } else {
    const node = parseToNode(scalar, isQuoted, type)
    if (node) return { ...node, segments }
  }

  const allowed = type ? describeAllowed(type) : 'JSON of at most 100 levels, whose numbers JavaScript can hold'
  const asNote = parenthesizeFix(written.cell)
  file.reporter.report('unclear-default', written.cell, { cause: 'type', allowed }).offer(asNote.title, asNote.edits)
  return undefined
}

function parseToNode(scalar: ScalarNode, isQuoted: boolean, type: DeclaredType | undefined): ValueNode | undefined {
  const text = String(scalar.value)
  const value = parseValue(text, isQuoted, type)
  if (value === undefined) return undefined
  if (typeof value !== 'string' && losesDigits(text)) return undefined
  return nodeFromValue(value, scalar)
}

/** Without a type, backticks only mark the text as a value, whereas quotation marks make it a string. */
function parseValue(text: string, isQuoted: boolean, type: DeclaredType | undefined): Value | undefined {
  if (type) {
    if (isQuoted && type.name === 'json' && !type.isList) return text
    if (text === '' && type.name === 'json' && type.isList) return []
    return parserFor(type)(text)
  }
  if (isQuoted) return text
  if (startsLikeJson(text)) return parseJson(text) ?? typedValue(text)
  return typedValue(text)
}

/** Whether a text contains a number that JavaScript cannot represent exactly. */
function losesDigits(json: string): boolean {
  const tokens = json.match(STRING_OR_LARGE_NUMBER) ?? []
  return tokens.some((token) => !token.startsWith('"') && typeof typedValue(token, 'json') !== 'number')
}
