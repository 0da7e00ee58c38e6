const CJK = /[\p{sc=Han}\u3001-\u30ff\uff01-\uff9f]/u.source
const MARK_BESIDE_CJK = new RegExp(`${CJK}\\*\\*|\\*\\*${CJK}`, 'u')

/**
 * Where today's build reads a document otherwise than the release did, on purpose. A document that an entry applies to
 * is not compared, so keep each as narrow as the fault it mends. An entry looks like this:
 *
 *     { reason: 'The release dropped the text after a form feed.', appliesTo: (source) => source.includes('\f') }
 *
 * @type {{ reason: string, appliesTo: (source: string, options: object) => boolean }[]}
 */
export const corrections = [
  {
    reason: 'The release kept the asterisks of bold that touches Chinese or Japanese text.',
    appliesTo: (source) => source.split('\n').some((line) => /\*\*.+\*\*/.test(line) && MARK_BESIDE_CJK.test(line)),
  },
]
