import type { Format } from '../../read/model/options.ts'
import { writeText } from './inline.ts'

/** How data is written. An edit takes it from the text round the change. */
export interface Style {
  /** The options that the text will be read with. */
  values: Format['values']
  hasVariables: boolean
  bullet: string
  /** How far an item's content stands from its marker's start. */
  indent: number
  /** A key as typed, given its name. */
  spell(name: string, place: 'key' | 'heading' | 'header'): string
  /** A written key with its colon, and the space after that. */
  label(key: string): string
  /** Whether `true` and `false` are checkboxes. */
  usesBoxes: boolean
  /** Whether a list's maps have their pairs under the first, and not a bullet each. */
  isCompact: boolean
}

export function defaultStyle(values: Format['values']): Style {
  return {
    values,
    hasVariables: false,
    bullet: '-',
    indent: 2,
    spell: (name, place) => writeText(name, place, values),
    label: (key) => `${key}: `,
    usesBoxes: values !== 'string',
    isCompact: false,
  }
}
