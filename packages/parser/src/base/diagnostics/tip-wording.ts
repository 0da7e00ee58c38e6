import { quote, shorten } from './printable.ts'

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
  'misplaced-note': (text: string, fault: 'cut' | 'kept') =>
    fault === 'cut'
      ? {
          message: `${quote(text)} is a comment, so the value ends before it`,
          hint: 'remove the marks, or move the comment to the end of a whole value',
        }
      : {
          message: `${quote(text)} looks like a note, but is part of the value`,
          hint: 'put a note in italics, or the whole value in backticks',
        },
  'joined-lists': () => ({
    message: 'HTML names no section, so the list below this joins the list above it',
    hint: 'put a Markdown heading above each list',
  }),
  'pair-table': () => ({
    message: 'this table is a list of maps, each with these two keys, and no map of its rows',
    hint: 'for a map, leave both headers empty; for a list, put the first in backticks',
  }),
  'unread-text': (text: string) => ({
    message: `${quote(text)} is no data, since its section has subsections`,
    hint: 'give it a subsection of its own, or make it a comment',
  }),
  'variable-replaced': (_: string, { path, name }: { path: string; name: string }) => ({
    message: `this replaces the whole value of ${shorten(path, 100)}, so ${name} is not read here`,
    hint: `give it a row in a settings table, whose variable beats every file; or write $\{${name}:-value} here`,
  }),
  'empty-over-map': (_: string, path: string) => ({
    message: `this changes nothing: maps merge, so ${shorten(path, 100)} keeps its keys`,
    hint: 'remove it, or set the keys that should differ; no key can be deleted',
  }),
  'option-not-inherited': (text: string, option: string) => ({
    message: `${quote(text)} is text, since a file does not inherit "${option}" from its base`,
    hint: `add ${option} to this file's options`,
  }),
  'new-key': (_: string, { path, near }: { path: string; near: string | undefined }) => ({
    message: `the config has no key ${shorten(path, 100)}, so it is kept, and may have no effect${near === undefined ? '' : `; the nearest is ${quote(near)}`}`,
    hint: 'check how it is spelt, or remove it',
  }),
  'override-bundled': (_: string, file: string) => ({
    message: `this build is for production, and holds the values of the override ${file}`,
    hint: 'build where that file is absent; to read it as the server starts, use loadConfig',
  }),
  'override-skipped': (_: string, secret: string | null) =>
    secret === null
      ? {
          message: 'no override is read, since parse and compile read no other file',
          hint: 'read the file with loadConfig from "mdconfig/node", or import it',
        }
      : {
          message: `${secret} is a secret, which no bundle may hold, so this value is left out`,
          hint: 'set its variable as the program starts, or use loadConfig',
        },
  'near-environment': (_: string, { source, near }: { source: string; near: string }) => ({
    message: `${source} is nearly "${near}", but names no environment, so no layer applies`,
    hint: `set it to ${near}`,
  }),
  'undeclared-layer': (_: string, { file, name }: { file: string; name: string }) => ({
    message: `${file} is named as a layer, but nothing declares it, so it is never read`,
    hint: `add environments=${name} to the options here, or name the file in "overrides"`,
  }),
}
