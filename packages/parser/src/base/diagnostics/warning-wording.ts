import { quote, shorten } from './printable.ts'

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

const IGNORED = {
  options: { message: 'options are ignored here', hint: 'move the comment to a line of its own, outside any list' },
  html: {
    message: 'this line looks like data, but is ignored as part of an HTML block',
    hint: 'add a blank line between the HTML and the data',
  },
  indented: {
    message: 'this line looks like data, but is ignored as part of indented code',
    hint: 'remove the indent, or fence the code',
  },
}

/** The warnings that `strict=true` makes errors. A new one must need a new option, since a file that passes must go on passing. */
export const WARNINGS = {
  'no-space': () => ({
    message: 'there is no space after the colon',
    hint: 'add the space, or write \\: if this is no pair',
  }),
  'wrapped-value': () => ({
    message: 'this line continues the value above, but formatters remove the indent that says so',
    hint: 'join the lines, or make the pair a list item by starting it with "- "',
  }),
  'needs-backticks': (text: string, cause: keyof typeof BACKTICK_CAUSES) => ({
    message: `${quote(text)} ${BACKTICK_CAUSES[cause]}`,
    hint: 'put it in backticks',
  }),
  'mixed-list': (_: string, stray: 'item' | 'table') =>
    stray === 'table'
      ? { message: "this table's rows join the list items beside it", hint: 'put the table under a heading of its own' }
      : {
          message: 'this list mixes pairs with plain items, so it is read as a list and not as a map',
          hint: 'give every item a key, or none',
        },
  'missing-blank-line': (_: string, neighbour: keyof typeof NEIGHBOURS | 'underline') =>
    neighbour === 'underline'
      ? {
          message: 'this pair is read as data, but Markdown makes it a heading because of the underline below',
          hint: 'add a blank line below it, or start a heading with #',
        }
      : {
          message: `this is read on its own, but Markdown makes it part of ${NEIGHBOURS[neighbour]}`,
          hint: 'add a blank line above it',
        },
  'comment-only-value': (text: string) => ({
    message: `${quote(text)} is a comment, so the value is empty`,
    hint: 'if it is the value, put it in backticks',
  }),
  'hash-comment': (text: string) => ({
    message: `${quote(text)} is part of the value: # starts no comment`,
    hint: 'put the value in backticks, or write the comment in italics',
  }),
  'trailing-space': () => ({
    message: 'this line has trailing spaces, and in a fenced block they are part of the value',
    hint: "remove them; if they are meant, remove only those on the opening fence's line",
  }),
  'looks-like-prose': (text: string) => ({
    message: `${quote(text)} is read as a key, but looks like a sentence`,
    hint: 'make a key a list item, or make prose a comment',
  }),
  'not-markup': (_: string, like: keyof typeof LOOKALIKES) => ({
    message: `this line starts like ${LOOKALIKES[like]}, but Markdown reads it as text`,
    hint:
      like === 'row'
        ? 'join it to its table, or put a header and a row such as |---|---| above it'
        : 'put a space after its marker, and a blank line above it',
  }),
  'uneven-indent': () => ({
    message: 'this item is indented deeper than the one before, but too little to nest under it',
    hint: 'line it up with that item, or indent it to start under the text of that item',
  }),
  'near-miss-key': (_: string, { path, near = '' }: { path: string; near: string | undefined }) => ({
    message: `${shorten(path, 100)} is a new key, and the base has ${quote(near)}`,
    hint: 'spell it as the base does, or allow this warning',
  }),
  'ignored-data': (_: string, place: keyof typeof IGNORED) => IGNORED[place],
}
