const CJK = /[\p{sc=Han}\u3001-\u30ff\uff01-\uff9f]/u.source
const ASTERISKS_BESIDE_CJK = new RegExp(`${CJK}\\*\\*|\\*\\*${CJK}`, 'u')
/** A value that is a number in a spelling that JSON lacks, or with an exponent, or a negative zero. */
const OVERRIDE_NUMBER =
  /[:=[,-] *(?:[+-]?\.\d+|\+\d[\d.]*|\d+\.|0[xo][\da-f]+|-?[\d.]+e\+?\d\d+|-0(?:\.0+)?) *(?:[,\]}]|$)/im

function hasBoldBesideCjk(line) {
  return /\*\*.+\*\*/.test(line) && ASTERISKS_BESIDE_CJK.test(line)
}

/** Whether a table has a row of type `object` or `json` with a variable, and another row for a key under it. */
function hasRowsUnderJsonVariable(source) {
  const rows = source.split('\n').filter((line) => /\|\s*`?(?:object|map|json|any)`?\s*\|/.test(line))
  return rows.some((row) => {
    const key = /^\|\s*`?([a-z][\w.]*)/.exec(row)?.[1]
    return key !== undefined && /\b[A-Z][A-Z\d_]+\b/.test(row) && new RegExp(`^\\|\\s*\`?${key}\\.`, 'm').test(source)
  })
}

/** Whether a table has a secret `NAME` and also a row for `NAME_FILE`. */
function declaresFileOfSecret(source) {
  const rows = source.split('\n').filter((line) => line.includes('|'))
  const secrets = rows.filter((row) => /\bsecret\b/.test(row)).flatMap((row) => row.match(/\b[A-Z][A-Z\d_]*\b/g) ?? [])
  return secrets.some((name) => rows.some((row) => new RegExp(`\\|\\s*\`?${name}_FILE\`?\\s*\\|`).test(row)))
}

/** Whether a config has overrides, and a key outside its tables is a row's dotted name or its variable. */
function overridesByRowSpelling(source) {
  if (!source.includes('overrides=')) return false
  const rows = source.split('\n').filter((line) => line.startsWith('|'))
  const names = new Set(rows.flatMap((row) => row.match(/\b(?:\w+(?:\.\w+)+|[A-Z][A-Z\d_]+)\b/g) ?? []))
  const keys = source.matchAll(/(?:^[ \t]*(?:- )?|[{,] *)["']?([\w.]+)["']?:/gm)
  return Array.from(keys).some(([, key]) => names.has(key))
}

/** Whether a name has a row that gives a default, and another that says `required` or `yes` in its place. */
function repeatsRowAsRequired(source) {
  const rows = source.split('\n').filter((line) => line.startsWith('|'))
  const nameOf = (row) => row.split('|')[1].trim()
  const isRequired = (row) => /\|\s*(?:required|yes)\s*\|/.test(row)
  const otherNames = new Set(rows.filter((row) => !isRequired(row)).map(nameOf))
  return rows.some((row) => isRequired(row) && otherNames.has(nameOf(row)))
}

/** Whether a default has a `${NAME}` without a fallback, and the table has a row for `NAME`. */
function defaultUsesRow(source) {
  const rows = source.split('\n').filter((line) => line.startsWith('|'))
  const names = rows.flatMap((row) => Array.from(row.matchAll(/\$\{(\w+)\}/g), (match) => match[1]))
  return names.some((name) => rows.some((row) => new RegExp(`\\|\\s*\`?${name}\`?\\s*\\|`).test(row)))
}

/** Whether the page or a variable has one of a row's choices in another letter case. */
function hasChoiceInOtherCase(source, options) {
  const cells = source.match(/`[^`\n]+`(?:\s*\\\|\s*`[^`\n]+`)+/g) ?? []
  const choices = cells.flatMap((cell) => cell.match(/[\w-]+/g) ?? [])
  const words = textsOf(source, options).flatMap((text) => text.match(/[\w-]+/g) ?? [])
  const isOtherCase = (word) => choices.some((choice) => choice.toLowerCase() === word.toLowerCase())
  return words.some((word) => !choices.includes(word) && isOtherCase(word))
}

function variablesOf(source, options) {
  const used = Object.entries(options?.env ?? {}).filter(([name]) => source.includes(name))
  return used.map(([, value]) => String(value))
}

function textsOf(source, options) {
  return [source, ...variablesOf(source, options)]
}

/** Returns a test for a page that matches `page`, and has `value` in its own text or in a variable. */
function hasValue(page, value) {
  return (source, options) => page.test(source) && textsOf(source, options).some((text) => value.test(text))
}

/**
 * The cases in which the current build deliberately differs from a release. A document that an entry applies to is not
 * compared with the entry's `releases`, so keep each entry as narrow as the bug that was fixed. For a project with
 * several files, `source` is the text of all of them.
 *
 * @type {{ releases: string[], reason: string, appliesTo: (source: string, options: object) => boolean }[]}
 */
export const corrections = [
  {
    releases: ['0.3.0'],
    reason: 'The release rejected a duration in weeks or with several units, such as `1h30m`.',
    appliesTo: hasValue(/\bduration\b/, /\b\d+w\b|\d(?:ms|[smhdw])[\d.]+(?:ms|[smhdw])\b/),
  },
  {
    releases: ['0.3.0'],
    reason: 'The release rejected a URL with several hosts, and took a comment after a URL for its fragment.',
    appliesTo: hasValue(/\bur[li]\b/, /:\/\/[^\s/]*:\d+,\w|^\w+:\/\/\S*\s+#.*$/),
  },
  {
    releases: ['0.3.0'],
    reason: 'The release took an IPv6 address at the start of a list or a default for JSON or a placeholder.',
    appliesTo: hasValue(/\|\s*(?:default|type)\b/i, /\[[\da-f]*:[\da-f:]*\]/i),
  },
  {
    releases: ['0.3.0'],
    reason: 'The release rejected a choice in another letter case.',
    appliesTo: hasChoiceInOtherCase,
  },
  {
    releases: ['0.3.0'],
    reason: "The release did not use a row's value for an unset `${NAME}` in a default.",
    appliesTo: defaultUsesRow,
  },
  {
    releases: ['0.2.0', '0.3.0'],
    reason: 'The release did not trim a variable that is not a string.',
    appliesTo: (source, options) => variablesOf(source, options).some((text) => text !== text.trim()),
  },
  {
    releases: ['0.2.0', '0.3.0'],
    reason: 'The release rejected yes, no, on and off for a boolean `${NAME}`.',
    appliesTo: hasValue(/\$\{\w+/, /^(?:yes|no|on|off)$|:-(?:yes|no|on|off)\}/i),
  },
  {
    releases: ['0.3.0'],
    reason: 'The release read numbers such as `.5`, `0x10` and `1e21` in an override as strings.',
    appliesTo: (source) => source.includes('overrides=') && OVERRIDE_NUMBER.test(source),
  },
  {
    releases: ['0.1.0'],
    reason: 'The release kept the asterisks of bold text that touches Chinese or Japanese characters.',
    appliesTo: (source) => source.split('\n').some(hasBoldBesideCjk),
  },
  {
    releases: ['0.2.0'],
    reason: "The release read a variable, or an escaped one, as plain text when it was in another variable's default.",
    appliesTo: (source) => source.includes('variables') && /\$\{\w+:-[^}]*\$\{/.test(source),
  },
  {
    releases: ['0.2.0'],
    reason: 'The release warned about a second pair in a list item even after a hard break, which `stringify` writes.',
    appliesTo: (source) => /^[ \t]*(?:[-+*]|\d+[.)])[ \t].*(?: {2}|\\)\r?\n.*[:：]/m.test(source),
  },
  {
    releases: ['0.3.0'],
    reason: "The release ignored the types and defaults of the rows under a row when that row's variable was set.",
    appliesTo: hasRowsUnderJsonVariable,
  },
  {
    releases: ['0.3.0'],
    reason: 'The release read the secret `NAME` from the file in `NAME_FILE` even when another row had that variable.',
    appliesTo: declaresFileOfSecret,
  },
  {
    releases: ['0.3.0'],
    reason: "The release kept an override's key as a new one when it was a row's dotted name or its variable.",
    appliesTo: overridesByRowSpelling,
  },
  {
    releases: ['0.3.0'],
    reason: "The release dropped a default such as `none` even when it was one of the row's choices.",
    appliesTo: (source) => /`(none|unset|not set|empty|n\/a|null|nil|undefined)`.*\|\s*`?\1\b/i.test(source),
  },
  {
    releases: ['0.3.0'],
    reason: 'The release read an empty pair of backticks in a Default cell as two backticks.',
    appliesTo: (source) => /\|\s*``\s*(?:[|(]|$)/m.test(source) && /\|\s*default/i.test(source),
  },
  {
    releases: ['0.3.0'],
    reason: 'The release gave a string for a quoted default of the type `json[]`.',
    appliesTo: (source) => /\b(?:json|any)\[\]`?\s*\|\s*`?["'“]/.test(source),
  },
  {
    releases: ['0.3.0'],
    reason: 'The release kept the value under a row that a layer or an extending file makes required.',
    appliesTo: (source) => /\b(?:environments|extends)=/.test(source) && repeatsRowAsRequired(source),
  },
  {
    releases: ['0.3.0'],
    reason: 'The release read a null element of a list of strings as the text "null".',
    appliesTo: (source) =>
      /\b(?:string|secret)\[\]/.test(source) && /^\s+- (?:null\s*$|#)|[[,]\s*null\s*[\],]/m.test(source),
  },
  {
    releases: ['0.3.0'],
    reason: 'The release accepted null for a `json` setting that has rows under it.',
    appliesTo: (source) => /\|\s*`?(\w+)`?\s*\|\s*json\b[\s\S]*\|\s*`?\1\.[\s\S]*\b\1"?:\s*null/.test(source),
  },
]
