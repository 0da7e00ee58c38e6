import { formatPath } from '../base/data/path.ts'
import type { Span } from '../base/source/span.ts'
import { lookUp } from '../read/model/look-up.ts'
import type { Setting } from '../read/model/setting.ts'
import type { SourceRef, ValueNode } from '../read/model/value-node.ts'
import { describeAllowed } from '../read/types/declared.ts'
import { nameOfType } from '../read/types/type.ts'
import { layerPath } from '../resolve/layers/stack.ts'
import { fenceOf } from '../write/markdown/inline.ts'
import { type EditorDocument, findAt, optionsOf, showValue } from './editor-document.ts'

const LONGEST_VALUE = 300

/** The path as code would write it, the type, and the value in each environment. A variable shows as typed. */
export function hoverAt(
  { document, merged, variants }: EditorDocument,
  offset: number,
  asMarkdown: boolean,
): string | undefined {
  const found = findAt(document, offset)
  if (!found) return undefined
  const codeBlock = (language: string, text: string): string => (asMarkdown ? fenceOf(text, language).join('\n') : text)
  const { path } = found
  // A layer's text takes the type of the value under it.
  const node = lookUp(merged.mergedRoot, path)?.node ?? found.node
  const blocks = [
    codeBlock(
      'ts',
      `${formatPath(path)}: ${nameOfType(node)}${node.isAbsent ? '' : ` = ${showValue(node, LONGEST_VALUE)}`}`,
    ),
  ]
  if (node.setting) blocks.push(codeBlock('text', aboutSetting(node.setting, node)))
  const width = Math.max(...variants.map(({ environment }) => environment.length))
  const rows = variants.map(({ environment, mergedRoot: whole, isValid }) => {
    const value = lookUp(whole, path)?.node
    const shown = value && !value.isAbsent ? showValue(value, LONGEST_VALUE) : 'not set'
    return `${`${environment}:`.padEnd(width + 1)} ${isValid ? shown : 'has errors'}`
  })
  if (rows.length > 0) blocks.push(codeBlock('text', rows.join('\n')))
  if (node.template) blocks.push('Variables are read by the running program.')
  return blocks.join('\n\n')
}

function aboutSetting({ description, variable, isRequired }: Setting, { isAbsent, declared }: ValueNode): string {
  const takes = declared ? ` It takes ${describeAllowed(declared)}.` : ''
  const need = isAbsent && (isRequired ? 'It is required.' : 'It is optional.')
  return [description, need, variable && `The variable ${variable} beats every file.${takes}`]
    .filter(Boolean)
    .join('\n')
}

/** The base's key that the key at an offset lies over. */
export function baseKeyAt(
  { document, base }: EditorDocument,
  offset: number,
): (Span & { document: SourceRef }) | undefined {
  const path = findAt(document, offset)?.path ?? []
  // A list's elements are not the base's, so they lead to the list.
  const index = path.findIndex((step) => typeof step === 'number')
  const below = base && lookUp(base.mergedRoot, index < 0 ? path : path.slice(0, index))
  // A merge keeps the key of the deepest base, but the value that this file replaces may lie higher.
  const key = below && (lookUp((below.node.file ?? base.main).root, below.path)?.key ?? below.key)
  return base && key && { ...key, document: key.file ?? base.main }
}

/** The file that the options comment names at an offset. */
export function fileAt({ document, base }: EditorDocument, offset: number): string | undefined {
  const option = optionsOf(document).find(({ start, end }) => start <= offset && offset <= end)
  if (option?.name === 'extends' && !option.value.startsWith('.')) return base?.main.path
  if (option?.name === 'schema' || option?.name === 'extends') return option.value.replaceAll('\\', '/')
  if (option?.name !== 'environments' || !document.path) return undefined
  const index = document.reporter.lines.text.slice(option.start, offset).split(',').length - 1
  const name = option.value.split(',')[index]?.trim()
  return name && layerPath(document.path, name)
}
