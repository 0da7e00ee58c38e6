import { fenceOf, formatPath, kindOfValue, type Origin, shorten } from '@mdconfig/parser/model'
import type { Hover, MarkupKind, Position } from 'vscode-languageserver-types'
import { lookUp, type OpenConfig } from './config.ts'

const LONGEST_VALUE = 300

/** The path as code would write it, the type, and the value in each environment. A variable shows as typed. */
export function hover(config: OpenConfig, position: Position, kind: MarkupKind = 'markdown'): Hover | null {
  const found = config.find(position)
  if (!found) return null
  const codeBlock = (language: string, text: string): string =>
    kind === 'markdown' ? fenceOf(text, language).join('\n') : text
  const { path } = found
  const { merged, variants } = config.facts
  // A layer's text takes the type of the value under it.
  const origin = lookUp(merged.whole, path)?.origin ?? found.origin
  const blocks = [codeBlock('ts', `${formatPath(path)}: ${kindOfValue(origin)} = ${show(origin)}`)]
  const width = variants.reduce((widest, { environment }) => Math.max(widest, environment.length), 0)
  const rows = variants.map(({ environment, whole, isValid }) => {
    const value = lookUp(whole, path)?.origin
    return `${`${environment}:`.padEnd(width + 1)} ${isValid ? (value ? show(value) : 'not set') : 'has errors'}`
  })
  if (rows.length > 0) blocks.push(codeBlock('text', rows.join('\n')))
  if (origin.template) blocks.push('Variables are read by the running program.')
  const span = { start: config.offsetOf({ ...position, character: 0 }), end: config.lines.endOf(position.line + 1) }
  return { contents: { kind, value: blocks.join('\n\n') }, range: config.rangeOf(span) }
}

function show({ value }: Origin): string {
  return shorten(JSON.stringify(value), LONGEST_VALUE)
}
