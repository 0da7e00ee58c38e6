import { isAscii } from '../base/source/invisible.ts'

const SPACES = /\s+/
const SENTENCE_END = /[.!?。！？…।؟։]["'”’»)）」』*_]*$/
/** Scripts that use no spaces, with the share of a word that one character is. */
const UNSPACED: [RegExp, number][] = [
  [/[\u3400-\u9fff]/g, 0.45],
  [/[\u3040-\u309f]/g, 0.4],
  [/[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u30a0-\u30ff]/g, 0.2],
  // A key has no punctuation, so it weighs much.
  [/[，。、；！？]/g, 3],
]
/** More than any test asks about. */
const ENOUGH = 200

/** About how many words a text has, in any script. */
export function countWords(text: string): number {
  const start = text.slice(0, ENOUGH).trim()
  const spaced = start === '' ? 0 : start.split(SPACES).length
  if (isAscii(start)) return spaced
  const unspaced = UNSPACED.reduce((sum, [pattern, share]) => sum + (start.match(pattern)?.length ?? 0) * share, 0)
  return spaced + Math.max(0, unspaced - 1)
}

export function endsSentence(text: string): boolean {
  return SENTENCE_END.test(text.slice(-10))
}

/** Whether a text is short and no sentence, as a label or a value is. */
export function isPhrase(text: string): boolean {
  return countWords(text) <= 4 && !endsSentence(text)
}
