import { quote, shorten } from './printable.ts'

export interface Message {
  message: string
  hint: string
}

interface WrongType {
  path: string
  kind: string
  place: string
  /** Of a setting: what its type takes. */
  allowed?: string
  /** What stands there instead, if that is no text. */
  found?: string | undefined
}

const ENCODING_FAULTS = {
  'utf-8': 'the file is not valid UTF-8; it may be saved in a legacy code page such as Windows-1252',
  'utf-16': 'the file starts as UTF-16 but is not valid UTF-16',
  nul: 'the file holds a NUL character; it may be binary, UTF-32, or UTF-16 without a byte-order mark',
}

/** For a code whose reports bring their own wording. */
const given = (_: string, wording: Message): Message => wording

/** The wording of each error, from the offending text and the details of the report. */
export const ERRORS = {
  'duplicate-key': (_: string, { key, parent }: { key: string; parent?: string }) => ({
    message: `${quote(key)} is set twice${parent === undefined ? '' : ` in ${quote(parent)}`}`,
    hint: 'remove one, or rename it',
  }),
  'unnamed-list': () => ({
    message: 'this list stands beside keys, so it needs a name',
    hint: 'put a heading or a line such as "items:" above it',
  }),
  'extra-cell': (text: string, lacking: 'column' | 'row') =>
    lacking === 'row'
      ? { message: `the row of the cell ${quote(text)} has no key`, hint: 'write its key in the first column' }
      : {
          message: `the cell ${quote(text)} has no column header`,
          hint: 'add a header for it, or write a pipe inside a cell as \\|',
        },
  'bad-option': given,
  encoding: (_: string, cause: keyof typeof ENCODING_FAULTS) => ({
    message: ENCODING_FAULTS[cause],
    hint: 'save the file as UTF-8',
  }),
  'indented-pair': () => ({
    message: 'this pair is indented under another, but only list items nest',
    hint: 'line it up with the pair above, or start both with "- "',
  }),
  'bad-indent': () => ({
    message: 'Markdown reads this line as more of the text above, because of its indent',
    hint: 'indent it to start under the first letter of the text above',
  }),
  'broken-table': () => ({
    message: 'Markdown does not see a table here: the header and the delimiter row do not match',
    hint: 'give both rows the same number of cells and the same indent, and leave a blank line above the table',
  }),
  'unclosed-block': (_: string, { block, closer }: { block: string; closer: string }) => ({
    message: `this ${block} is never closed, so it takes the rest of the file`,
    hint: `end it with a line that holds ${shorten(closer)}`,
  }),
  'conflict-marker': () => ({
    message: 'the file holds an unresolved merge conflict',
    hint: 'keep one side, and remove the <<<<<<<, ======= and >>>>>>> lines',
  }),
  'too-large': () => ({ message: 'the file is larger than 32 MiB', hint: 'split it into several files' }),
  'too-deep': () => ({
    message: 'the data is nested more than 100 levels deep',
    hint: 'flatten it, or put text that is no list in backticks',
  }),
  'too-complex': (_: string, scope: 'block' | 'file') => ({
    message: `this ${scope} holds too much tangled markup to be read in reasonable time`,
    hint: `put values that hold * _ ~ [ or < in backticks or a fenced block, or split the ${scope}`,
  }),
  schema: given,
  'bad-schema': given,
  'bad-layer': given,
  'bad-override': given,
  'unknown-key': (_: string, { path, near }: { path: string; near: string | undefined }) => ({
    message: `the base has no key ${shorten(path, 100)}${near === undefined ? '' : `; the nearest is ${quote(near)}`}`,
    hint: near === undefined ? 'check how it is spelt, or add it to the base first' : 'add it to the base first',
  }),
  'wrong-type': (text: string, { path, kind, place, allowed, found }: WrongType) => ({
    message: `${shorten(path, 100) || 'the value'} ${allowed ? 'has the type' : 'is a'} ${kind} in ${place}, but ${found ? `here it is ${found}` : `${text ? quote(text) : 'this'} is not`}`,
    hint: allowed ? `write ${allowed} here` : `write a ${kind} here, or change the base`,
  }),
  'missing-variable': given,
  'bad-variable': given,
  'secret-in-browser': (_: string, { name, isSecret }: { name: string; isSecret: boolean }) => ({
    message: `${isSecret ? `${name} is a secret` : `the variable ${name} is not public`}, and this build is for the browser`,
    hint: `import this config only on the server or, if this build is for one, set runtime: 'server'${isSecret ? '' : `. Only if every visitor may read the value, add public=${name}`}`,
  }),
}
