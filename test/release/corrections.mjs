const CJK = /[\p{sc=Han}\u3001-\u30ff\uff01-\uff9f]/u.source
const MARK_BESIDE_CJK = new RegExp(`${CJK}\\*\\*|\\*\\*${CJK}`, 'u')

/**
 * Where today's build reads a document otherwise than a release did, on purpose. A document that an entry applies to
 * is not compared with the entry's `releases`, so keep each as narrow as the fault it mends. For a config of several
 * files, `source` is all of their texts.
 *
 * @type {{ releases: string[], reason: string, appliesTo: (source: string, options: object) => boolean }[]}
 */
export const corrections = [
  {
    releases: ['0.1.0'],
    reason: 'The release kept the asterisks of bold that touches Chinese or Japanese text.',
    appliesTo: (source) => source.split('\n').some((line) => /\*\*.+\*\*/.test(line) && MARK_BESIDE_CJK.test(line)),
  },
  {
    releases: ['0.2.0'],
    reason: 'The release took a variable, or its escape, inside a default for text.',
    appliesTo: (source) => source.includes('variables') && /\$\{\w+:-[^}]*\$\{/.test(source),
  },
  {
    releases: ['0.2.0'],
    reason:
      "The release advised against an item's second pair even below a hard break, which is how we write a list's maps.",
    appliesTo: (source) => /^[ \t]*(?:[-+*]|\d+[.)])[ \t].*(?: {2}|\\)\r?\n.*[:：]/m.test(source),
  },
]

/**
 * The codes whose hint is not the latest release's, on purpose. `SAME_DIAGNOSTICS=1` compares all else of them.
 *
 * @type {Record<string, string>}
 */
export const rewordedHints = {
  'secret-in-browser': 'The release advised making a secret public.',
}
