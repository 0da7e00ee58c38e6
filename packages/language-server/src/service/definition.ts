import { layerPath, settingsOf } from '@mdconfig/parser/model'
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
  const key = below && (lookUp((below.origin.page ?? base).root, below.path)?.key ?? below.key)
  const page = key?.page ?? base
  return key && page?.path ? { uri: uriOf(page.path), range: config.rangeOf(key, page) } : null
}

function namedFile({ facts: { page }, lines: { text } }: OpenConfig, offset: number): string | undefined {
  const block = page.roles?.visits.find(
    ({ block }) => block.type === 'html' && block.start <= offset && offset <= block.end,
  )?.block
  const settings = block?.type === 'html' ? [...settingsOf(block, text)] : []
  const setting = settings.find(({ start, end }) => start <= offset && offset <= end)
  if (setting?.name === 'schema' || setting?.name === 'extends') return setting.value
  if (setting?.name !== 'environments' || !page.path) return undefined
  const name = setting.value.split(',')[text.slice(setting.start, offset).split(',').length - 1]?.trim()
  return name && layerPath(page.path, name)
}
