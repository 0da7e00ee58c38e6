import { layerPath, optionsIn } from '@mdconfig/parser/model'
import type { Location, Position } from 'vscode-languageserver-types'
import { lookUp, type OpenConfig } from './config.ts'

const TOP = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } }

/** From a key to the base's key, and from the options comment to the files that it names. */
export function definition(config: OpenConfig, position: Position): Location | null {
  const { base, uriOf } = config.facts
  if (!uriOf) return null
  const named = namedFile(config, config.offsetOf(position))
  if (named) return { uri: uriOf(named), range: TOP }
  const path = config.find(position)?.path ?? []
  // A list's elements are not the base's, so they lead to the list.
  const index = path.findIndex((step) => typeof step === 'number')
  const below = base && lookUp(base.whole, index < 0 ? path : path.slice(0, index))
  // A merge keeps the key of the deepest base, but the value that this file replaces may lie higher.
  const key = below && (lookUp((below.origin.document ?? base).root, below.path)?.key ?? below.key)
  const document = key?.document ?? base
  return key && document?.path ? { uri: uriOf(document.path), range: config.rangeOf(key, document) } : null
}

function namedFile({ facts: { document }, lines: { text } }: OpenConfig, offset: number): string | undefined {
  const block = document.roles?.visits.find(
    ({ block }) => block.type === 'html' && block.start <= offset && offset <= block.end,
  )?.block
  const directives = block?.type === 'html' ? [...optionsIn(block, text)] : []
  const option = directives.find(({ start, end }) => start <= offset && offset <= end)
  if (option?.name === 'schema' || option?.name === 'extends') return option.value
  if (option?.name !== 'environments' || !document.path) return undefined
  const name = option.value.split(',')[text.slice(option.start, offset).split(',').length - 1]?.trim()
  return name && layerPath(document.path, name)
}
