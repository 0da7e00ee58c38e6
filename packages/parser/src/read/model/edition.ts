// Everything that `edition=2027` changes is listed in this file. Other code asks for a switch, and never for the year.

export type Edition = 2027

/** The defaults of the edition. An option that is set anywhere still wins. */
export const EDITION_DEFAULTS = { values: 'typed', title: 'skip', paragraphs: 'prose', settings: true } as const

export interface EditionSwitches {
  /** A Type cell can have a range, a unit or `secret` with any type, and there are more types. */
  richTypes: boolean
  /** A URL needs a scheme, and a duration needs a unit. */
  strictValues: boolean
  /** The variable of an `object` row merges into its default, instead of replacing it. */
  mergesObjects: boolean
  /** A row can be required `in production`, or `if` another setting has a value. */
  conditions: boolean
  /** A name can be followed by an old one, which is still read. */
  oldNames: boolean
  /** A Default cell means the same whatever the other rows contain. */
  independentDefaults: boolean
  /** More headers are recognised, including Public, and more tables are settings tables. */
  moreHeaders: boolean
  /** Logs and `JSON.stringify` show a secret as `[secret]`. */
  labelsSecrets: boolean
  /** A top-level setting that the schema's output leaves out keeps its value. */
  schemaRefinesTable: boolean
  /** A cell that looks like a rule and is not enforced is advice, which `strict=all` rejects, and not only a tip. */
  advisesOnRules: boolean
}

function switchesSetTo(isOn: boolean): EditionSwitches {
  return {
    richTypes: isOn,
    strictValues: isOn,
    mergesObjects: isOn,
    conditions: isOn,
    oldNames: isOn,
    independentDefaults: isOn,
    moreHeaders: isOn,
    labelsSecrets: isOn,
    schemaRefinesTable: isOn,
    advisesOnRules: isOn,
  }
}

const WITHOUT_EDITION = switchesSetTo(false)
const EDITION_2027 = switchesSetTo(true)

export function switchesOf(format: { edition: Edition | undefined }): EditionSwitches {
  return format.edition === undefined ? WITHOUT_EDITION : EDITION_2027
}

/** Returns a format with the edition's switches turned on, for asking what the edition would make of a table. */
export function withEdition<Options extends { edition: Edition | undefined }>(format: Options): Options {
  return { ...format, edition: 2027 }
}
