import type { DeclaredType, TypeName } from '../read/model/declared-type.ts'
import { switchesOf } from '../read/model/edition.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import { describeAllowed, TYPES } from '../read/types/declared.ts'
import type { Completion } from './completion-list.ts'

const EDITION_PHRASES: Record<string, DeclaredType> = {
  'secret url': { name: 'url' },
  'secret json': { name: 'json' },
  'string or empty': { name: 'string', allowsEmpty: true },
  'duration (seconds)': { name: 'duration', unit: 's' },
  'duration (milliseconds)': { name: 'duration', unit: 'ms' },
}

/** Returns what a Type cell can hold in a file of this format. */
export function typeCompletions(format: SourceFile['format']): Completion[] {
  const { richTypes, strictValues } = switchesOf(format)
  const names = (Object.keys(TYPES) as TypeName[]).filter((name) => richTypes || !TYPES[name].needsEdition)
  const types = new Map<string, DeclaredType>()
  for (const name of names) types.set(name, { name })
  for (const name of names) types.set(`${name}[]`, { name, isList: true })
  const phrases = richTypes ? Object.entries(EDITION_PHRASES) : []
  return [...types, ...phrases].map(([label, type]) => {
    return { label, text: label, kind: 'value', detail: describeAllowed({ ...type, isStrict: strictValues }) }
  })
}
