import { isAscii } from '../base/source/invisible.ts'

const SPACES = /\s+/
/** Closing punctuation in any script, which quotes, brackets or emphasis may follow, as in `done."`. */
const SENTENCE_END = /[.!?。！？…।؟։]["'”’»)）」』*_]*$/
/** Scripts that are written without spaces, each with the number of words that one character counts for. */
const UNSPACED_SCRIPTS: [RegExp, number][] = [
  // Han.
  [/[\u3400-\u9fff]/g, 0.45],
  // Hiragana.
  [/[\u3040-\u309f]/g, 0.4],
  // Thai, Lao, Myanmar, Khmer and Katakana.
  [/[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u30a0-\u30ff]/g, 0.2],
  // A key has no punctuation, so punctuation counts heavily.
  [/[，。、；！？]/g, 3],
]
/** Only this many characters are counted, which is more than any caller needs. */
const SAMPLE_LENGTH = 200

/** Estimates how many words a text has, in any script. */
export function countWords(text: string): number {
  const sample = text.slice(0, SAMPLE_LENGTH).trim()
  if (sample === '') return 0
  const spaced = sample.split(SPACES).length
  if (isAscii(sample)) return spaced

  let unspaced = 0
  for (const [pattern, weight] of UNSPACED_SCRIPTS) {
    const characters = sample.match(pattern) ?? []
    unspaced += characters.length * weight
  }
  return spaced + Math.max(0, unspaced - 1)
}

export function endsSentence(text: string): boolean {
  return SENTENCE_END.test(text.slice(-10))
}

/** Returns whether a text is short and not a sentence, like a label or a value. */
export function isPhrase(text: string): boolean {
  return countWords(text) <= 4 && !endsSentence(text)
}
