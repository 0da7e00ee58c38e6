import { codeSpan } from '../source/code-span.ts'
import { quote, shorten } from './printable.ts'

export type Severity = 'error' | 'warning'

/** The place that a diagnostic points at. */
export interface Site {
  /** The offending text. */
  text: string
  /** The end of a hint: the user's own line with the offending text replaced. Empty if that is too long. */
  corrected(replacement: string): string
}

export interface Wording {
  message: string
  hint: string
}

/** Advice is a warning that `strict=true` leaves a warning. */
function define<Details = undefined>(kind: Severity | 'advice', word: (site: Site, details: Details) => Wording) {
  return { kind, word }
}

const ENCODING_FAULTS = {
  'utf-8': 'the file is not valid UTF-8; it may be saved in a legacy code page such as Windows-1252',
  'utf-16': 'the file starts as UTF-16 but is not valid UTF-16',
  nul: 'the file holds a NUL character; it may be binary, UTF-32, or UTF-16 without a byte-order mark',
}

const BACKTICK_CAUSES = {
  markup: 'is kept as typed, but Markdown renderers and formatters read markup in it',
  block: "is kept as the item's text, but Markdown renderers and formatters read it as a block",
  backslash: 'loses the backslash of an escape and keeps the others',
}

const NEIGHBOURS = {
  quote: 'the quote above it',
  item: 'the list item above it',
  table: 'the table above it',
}

const LOOKALIKES = {
  heading: 'a heading',
  item: 'a list item',
  checkbox: 'a checkbox',
  row: 'a table row',
}

/** Every diagnostic's severity and wording. `docs/diagnostics.md` has a section for each code. */
export const catalogue = {
  'duplicate-key': define<{ key: string; parent?: string }>('error', (_, { key, parent }) => ({
    message: `${quote(key)} is set twice${parent === undefined ? '' : ` in ${quote(parent)}`}`,
    hint: 'remove one, or rename it',
  })),
  'unnamed-list': define('error', () => ({
    message: 'this list stands beside keys, so it needs a name',
    hint: 'put a heading or a line such as "items:" above it',
  })),
  'extra-cell': define('error', (site) => ({
    message: `the cell ${quote(site.text)} has no column header`,
    hint: 'add a header for it, or write a pipe inside a cell as \\|',
  })),
  'bad-option': define<Wording>('error', (_, wording) => wording),
  encoding: define<keyof typeof ENCODING_FAULTS>('error', (_, cause) => ({
    message: ENCODING_FAULTS[cause],
    hint: 'save the file as UTF-8',
  })),
  'indented-pair': define('error', (site) => ({
    message: 'this pair is indented under another, but only list items nest',
    hint: `line it up with the pair above, or nest it as an item${site.corrected(`- ${site.text}`)}`,
  })),
  'bad-indent': define('error', () => ({
    message: 'this line is indented so far that Markdown reads it as more of the text above',
    hint: 'indent it to start under the first letter of the text above',
  })),
  'broken-table': define('error', () => ({
    message: 'Markdown does not see a table here: the header and the delimiter row do not match',
    hint: 'give both rows the same number of cells and the same indent, and leave a blank line above the table',
  })),
  'unclosed-block': define<{ block: string; closer: string }>('error', (_, { block, closer }) => ({
    message: `this ${block} is never closed, so it takes the rest of the file`,
    hint: `end it with a line that holds ${shorten(closer)}`,
  })),
  'conflict-marker': define('error', () => ({
    message: 'the file holds an unresolved merge conflict',
    hint: 'keep one side, and remove the <<<<<<<, ======= and >>>>>>> lines',
  })),
  'too-large': define('error', () => ({
    message: 'the file is larger than 32 MiB',
    hint: 'split it into several files',
  })),
  'too-deep': define('error', () => ({
    message: 'the data is nested more than 100 levels deep',
    hint: 'flatten it, or put text that is no list in backticks',
  })),
  'too-complex': define<'block' | 'file'>('error', (_, scope) => ({
    message: `this ${scope} holds too much tangled markup to be read in reasonable time`,
    hint: `put values that hold * _ ~ [ or < in backticks or a fenced block, or split the ${scope}`,
  })),
  schema: define<Wording>('error', (_, wording) => wording),
  'bad-schema': define<Wording>('error', (_, wording) => wording),

  'no-space': define('warning', (site) => ({
    message: 'there is no space after the colon',
    hint: `write \\: if this is no pair, or else add the space${site.corrected(': ')}`,
  })),
  'wrapped-value': define('warning', () => ({
    message: 'this line continues the value above, but formatters remove the indent that says so',
    hint: 'join the lines, or make the pair a list item by starting it with "- "',
  })),
  'needs-backticks': define<keyof typeof BACKTICK_CAUSES>('warning', (site, cause) => ({
    message: `${quote(site.text)} ${BACKTICK_CAUSES[cause]}`,
    hint: `put it in backticks${site.corrected(codeSpan(site.text))}`,
  })),
  'mixed-list': define<'pair' | 'element' | 'table'>('warning', (site, stray) => ({
    message:
      stray === 'table'
        ? "this table's rows join the list items beside it"
        : 'this list mixes pairs with plain items, so it is read as a list and not as a map',
    hint: {
      pair: `give every item a key, or put this one in backticks${site.corrected(codeSpan(site.text))}`,
      element: `give this item a value too, or make it a comment${site.corrected(`*${site.text}*`)}`,
      table: 'put the table under a heading of its own',
    }[stray],
  })),
  'missing-blank-line': define<keyof typeof NEIGHBOURS | 'underline'>('warning', (_, neighbour) =>
    neighbour === 'underline'
      ? {
          message: 'this pair is read as data, but Markdown makes it a heading because of the underline below',
          hint: 'add a blank line below it, or start a heading with #',
        }
      : {
          message: `this is read on its own, but Markdown makes it part of ${NEIGHBOURS[neighbour]}`,
          hint: 'add a blank line above it',
        },
  ),
  'comment-only-value': define('warning', (site) => ({
    message: `${quote(site.text)} is a comment, so the value is empty`,
    hint: `if it is the value, put it in backticks${site.corrected(codeSpan(site.text))}`,
  })),
  'hash-comment': define('warning', (site) => ({
    message: `${quote(site.text)} is part of the value: # starts no comment`,
    hint: `put the value in backticks, or write the comment in italics${site.corrected(`*${site.text.slice(1).trim()}*`)}`,
  })),
  'trailing-space': define('warning', () => ({
    message: 'this line has trailing spaces, and in a fenced block they are part of the value',
    hint: "remove them; if they are meant, remove only those on the opening fence's line",
  })),
  'looks-like-prose': define('warning', (site) => ({
    message: `${quote(site.text)} is read as a key, but looks like a sentence`,
    hint: `make a key a list item, or make prose a comment${site.corrected(`> ${site.text}`)}`,
  })),
  'not-markup': define<{ like: keyof typeof LOOKALIKES; marker?: string }>('warning', (site, { like, marker }) => ({
    message: `this line starts like ${LOOKALIKES[like]}, but Markdown reads it as text`,
    hint: marker
      ? `start it with ${quote(marker)}${site.corrected(marker)}`
      : like === 'row'
        ? 'join it to its table, or put a header and a row such as |---|---| above it'
        : 'add a blank line above it',
  })),
  'uneven-indent': define('warning', () => ({
    message: 'this item is indented deeper than the one before, but too little to nest under it',
    hint: 'line it up with that item, or indent it to start under the text of that item',
  })),
  'ignored-data': define<'html' | 'indented' | 'options'>('warning', (_, place) =>
    place === 'options'
      ? {
          message: 'options are ignored here',
          hint: 'move the comment to a line of its own, outside any list',
        }
      : {
          message: `this line looks like data, but is ignored as part of ${place === 'html' ? 'an HTML block' : 'indented code'}`,
          hint:
            place === 'html'
              ? 'add a blank line between the HTML and the data'
              : 'remove the indent, or fence the code',
        },
  ),

  'dropped-keys-bundled': define<string[]>('advice', (_, names) => ({
    message: `the bundle holds keys that the schema drops, since its output has a class or function and so is made at load: ${shorten(names.join(', '), 300)}`,
    hint: 'remove those keys, or move them to another config',
  })),
}

export type DiagnosticCode = keyof typeof catalogue
export type Details<Code extends DiagnosticCode> = Parameters<(typeof catalogue)[Code]['word']>[1]
