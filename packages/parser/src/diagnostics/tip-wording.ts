import { quote } from './printable.ts'

const STAYS_TEXT = {
  bare: { cause: 'since a variable needs braces', hint: 'write ${NAME}, or put the text in backticks' },
  fence: { cause: 'since a fenced block has no variables', hint: 'write the variable on the line of its key' },
  off: {
    cause: 'since the file does not turn variables on',
    hint: 'add "variables" to its options, or put the text in backticks',
  },
  default: {
    cause: 'since a variable gives only a string, a number or a boolean',
    hint: 'give it a row in a settings table, with a type such as string[] or object',
  },
}

/** Advice on syntax that a release has read in silence. No strictness makes it an error, so no file stops passing. */
export const TIPS = {
  'stays-text': (text: string, why: keyof typeof STAYS_TEXT) => ({
    message: `${why === 'fence' ? 'this variable' : quote(text)} stays text, ${STAYS_TEXT[why].cause}`,
    hint: STAYS_TEXT[why].hint,
  }),
  'key-reference': (text: string) => ({
    message: `${quote(text)} names a key, but values cannot refer to each other`,
    hint: 'write the value out, or join the two in your code',
  }),
}
