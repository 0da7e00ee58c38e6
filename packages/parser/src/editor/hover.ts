import { formatPath } from '../base/data/path.ts'
import type { Span } from '../base/source/span.ts'
import { lookUp } from '../read/model/look-up.ts'
import type { Setting } from '../read/model/setting.ts'
import type { DocumentRef, Origin } from '../read/model/value-node.ts'
import { allowedBy } from '../read/types/declared.ts'
import { nameOfType } from '../read/types/type.ts'
import { layerPath } from '../resolve/layers/stack.ts'
import { fenceOf } from '../write/markdown/inline.ts'
import { findAt, optionsOf, type Subject, showValue } from './editor-document.ts'

const LONGEST_VALUE = 300

/** The path as code would write it, the type, and the value in each environment. A variable shows as typed. */
export function describeAt(
  { document, merged, variants }: Subject,
  offset: number,
  asMarkdown: boolean,
): string | undefined {
  const found = findAt(document, offset)
  if (!found) return undefined
  const codeBlock = (language: string, text: string): string => (asMarkdown ? fenceOf(text, language).join('\n') : text)
  const { path } = found
  // A layer's text takes the type of the value under it.
  const origin = lookUp(merged.whole, path)?.origin ?? found.origin
  const blocks = [
    codeBlock(
      'ts',
      `${formatPath(path)}: ${nameOfType(origin)}${origin.isAbsent ? '' : ` = ${showValue(origin, LONGEST_VALUE)}`}`,
    ),
  ]
  if (origin.setting) blocks.push(codeBlock('text', aboutSetting(origin.setting, origin)))
  const width = Math.max(...variants.map(({ environment }) => environment.length))
  const rows = variants.map(({ environment, whole, isValid }) => {
    const value = lookUp(whole, path)?.origin
    const shown = value && !value.isAbsent ? showValue(value, LONGEST_VALUE) : 'not set'
    return `${`${environment}:`.padEnd(width + 1)} ${isValid ? shown : 'has errors'}`
  })
  if (rows.length > 0) blocks.push(codeBlock('text', rows.join('\n')))
  if (origin.template) blocks.push('Variables are read by the running program.')
  return blocks.join('\n\n')
}

function aboutSetting({ description, variable, isRequired }: Setting, { isAbsent, declared }: Origin): string {
  const takes = declared ? ` It takes ${allowedBy(declared)}.` : ''
  const need = isAbsent && (isRequired ? 'It is required.' : 'It is optional.')
  return [description, need, variable && `The variable ${variable} beats every file.${takes}`]
    .filter(Boolean)
    .join('\n')
}

/** The base's key that the key at an offset lies over. */
export function baseKeyAt({ document, base }: Subject, offset: number): (Span & { document: DocumentRef }) | undefined {
  const path = findAt(document, offset)?.path ?? []
  // A list's elements are not the base's, so they lead to the list.
  const index = path.findIndex((step) => typeof step === 'number')
  const below = base && lookUp(base.whole, index < 0 ? path : path.slice(0, index))
  // A merge keeps the key of the deepest base, but the value that this file replaces may lie higher.
  const key = below && (lookUp((below.origin.document ?? base).root, below.path)?.key ?? below.key)
  return base && key && { ...key, document: key.document ?? base }
}

/** The file that the options comment names at an offset. */
export function fileAt({ document, base }: Subject, offset: number): string | undefined {
  const option = optionsOf(document).find(({ start, end }) => start <= offset && offset <= end)
  if (option?.name === 'extends' && !option.value.startsWith('.')) return base?.path
  if (option?.name === 'schema' || option?.name === 'extends') return option.value.replaceAll('\\', '/')
  if (option?.name !== 'environments' || !document.path) return undefined
  const index = document.reporter.lines.text.slice(option.start, offset).split(',').length - 1
  const name = option.value.split(',')[index]?.trim()
  return name && layerPath(document.path, name)
}
