import type { Format, FormatOptions } from '../../read/model/options.ts'
import { writeText } from './inline.ts'

/** Describes how data is written. An edit infers it from the text around the change. */
export interface Style {
  /** The options that the text will be read with. */
  values: Format['values']
  hasVariables: boolean
  /** This is set if the page can have settings tables, so that data must not be written as one. */
  settings?: Pick<FormatOptions, 'edition'>
  bullet: string
  /** The distance from the start of an item's marker to its content. */
  indent: number
  /** Returns the Markdown for a key with the given name. */
  writeKey(name: string, position: 'key' | 'heading' | 'header'): string
  /** Adds the colon and the following space to a key that `writeKey` has returned. */
  writeLabel(key: string): string
  /** Whether `true` and `false` are checkboxes. */
  usesCheckboxes: boolean
  /** Whether a map in a list has one bullet for all its pairs, instead of one for each. */
  isCompact: boolean
}

export function defaultStyle(values: Format['values']): Style {
  return {
    values,
    hasVariables: false,
    bullet: '-',
    indent: 2,
    writeKey: (name, position) => writeText(name, position, values),
    writeLabel: (key) => `${key}: `,
    usesCheckboxes: values !== 'string',
    isCompact: false,
  }
}
