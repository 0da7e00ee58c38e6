// These are the message functions that are too long for `table.ts`. Each is named after its code.

import type { Message } from './message.ts'
import { quote, shorten } from './printable.ts'

interface NewKeyDetails {
  path: string
  /** The existing key that this one may be a typo of. */
  near: string | undefined
}

interface WrongTypeDetails {
  path: string
  kind: string
  place: string
  /** For a setting, this describes the values that its type accepts. */
  allowed?: string
  /** This describes what was found instead, unless that is text. */
  found?: string | undefined
}

type DefaultDetails = { cause: keyof typeof NO_DEFAULT } | { cause: 'type'; allowed: string }

/** Serves the codes whose callers pass the whole message as the details. */
export function fromDetails(_: string, message: Message): Message {
  return message
}

export function duplicateKey(_: string, { key, parent }: { key: string; parent?: string }): Message {
  const where = parent === undefined ? '' : ` in ${quote(parent)}`
  return { message: `${quote(key)} is set twice${where}`, hint: 'remove one, or rename it' }
}

export function extraCell(text: string, lacking: 'column' | 'row'): Message {
  if (lacking === 'row') {
    return { message: `the row of the cell ${quote(text)} has no key`, hint: 'write its key in the first column' }
  }
  return {
    message: `the cell ${quote(text)} has no column header`,
    hint: 'add a header for it, or write a pipe inside a cell as \\|',
  }
}

const ENCODING_ERRORS = {
  'utf-8': 'the file is not valid UTF-8; it may be saved in a legacy code page such as Windows-1252',
  'utf-16': 'the file starts as UTF-16 but is not valid UTF-16',
  nul: 'the file contains a NUL character; it may be binary, UTF-32, or UTF-16 without a byte-order mark',
}

export function encoding(_: string, cause: keyof typeof ENCODING_ERRORS): Message {
  return {
    message: ENCODING_ERRORS[cause],
    hint: 'save the file as UTF-8',
  }
}

export function unknownKey(_: string, { path, near }: NewKeyDetails): Message {
  const message = `the base has no key ${shorten(path, 100)}`
  if (near === undefined) return { message, hint: 'check the spelling, or add it to the base first' }
  return { message: `${message}; did you mean ${quote(near)}?`, hint: 'add it to the base first' }
}

/** The hint suggests no change to the declaration, because the author of an override may not be able to edit it. */
export function wrongType(_: string, { path, kind, place, allowed, found }: WrongTypeDetails): Message {
  const subject = shorten(path, 100) || 'the value'
  const requirement = allowed ? `must have the type ${kind}` : `must be a ${kind}`
  const actual = found ? `, but here it is ${found}` : ''
  return {
    message: `${subject} ${requirement} (declared at ${place})${actual}`,
    hint: `write ${allowed ?? `a ${kind}`} here`,
  }
}

interface PrivateVariable {
  name: string
  isSecret: boolean
  /** What the page lacks to keep a row from the browser. It is missing if a Public column would not help. */
  lacks: 'column' | 'edition' | undefined
  /** Whether the host may have taken a server's build for a browser's. */
  mayBeServer: boolean
}

export function secretInBrowser(_: string, { name, isSecret, lacks, mayBeServer }: PrivateVariable): Message {
  let hint = `move ${name} to a separate config that only the server imports`
  if (lacks) {
    const edition = lacks === 'edition' ? 'edition=2027 and ' : ''
    hint = `add ${edition}a Public column that marks the rows for the browser, or ${hint}`
  }
  if (mayBeServer) hint += ". If this build is for a server, set runtime: 'server'"
  if (isSecret) return { message: `${name} is a secret, and this build is for the browser`, hint }
  if (!lacks) hint += `. Only if every visitor may read the value, add public=${name}`
  return { message: `the variable ${name} is not public, and this build is for the browser`, hint }
}

const BACKTICK_CAUSES = {
  markup: 'is kept as typed, but Markdown renderers and formatters read markup in it',
  block: "is kept as the item's text, but Markdown renderers and formatters read it as a block",
  backslash: 'loses the backslash of an escape and keeps the others',
}

export function needsBackticks(text: string, cause: keyof typeof BACKTICK_CAUSES): Message {
  return {
    message: `${quote(text)} ${BACKTICK_CAUSES[cause]}`,
    hint: 'put it in backticks',
  }
}

export function mixedList(_: string, stray: 'item' | 'table'): Message {
  if (stray === 'table') {
    return {
      message: "this table's rows join the list items beside it",
      hint: 'put the table under a separate heading',
    }
  }
  return {
    message: 'this list mixes pairs with plain items, so it is read as a list and not as a map',
    hint: 'give every item a key, or none',
  }
}

const NEIGHBOURS = {
  quote: 'the quote above it',
  item: 'the list item above it',
  table: 'the table above it',
}

export function missingBlankLine(_: string, neighbour: keyof typeof NEIGHBOURS | 'underline'): Message {
  if (neighbour === 'underline') {
    return {
      message: 'this pair is read as data, but Markdown makes it a heading because of the underline below',
      hint: 'add a blank line below it, or start a heading with #',
    }
  }
  return {
    message: `this is read separately, but Markdown makes it part of ${NEIGHBOURS[neighbour]}`,
    hint: 'add a blank line above it',
  }
}

export function looksLikeProse(text: string): Message {
  return {
    message: `${quote(text)} is read as a key, but looks like a sentence`,
    hint: 'if it is a key, make it a list item; otherwise make it a comment',
  }
}

const LOOKALIKES = {
  heading: 'a heading',
  item: 'a list item',
  checkbox: 'a checkbox',
  row: 'a table row',
}

export function notMarkup(_: string, like: keyof typeof LOOKALIKES): Message {
  return {
    message: `this line starts like ${LOOKALIKES[like]}, but Markdown reads it as text`,
    hint:
      like === 'row'
        ? 'join it to its table, or put a header and a row such as |---|---| above it'
        : 'put a space after its marker, and a blank line above it',
  }
}

const IGNORED = {
  options: { message: 'options are ignored here', hint: 'move the comment to a separate line, outside any list' },
  html: {
    message: 'this line looks like data, but is ignored as part of an HTML block',
    hint: 'add a blank line between the HTML and the data',
  },
  indented: {
    message: 'this line looks like data, but is ignored as part of indented code',
    hint: 'remove the indent, or fence the code',
  },
}

export function ignoredData(_: string, place: keyof typeof IGNORED): Message {
  return IGNORED[place]
}

const UNREAD = {
  pattern: { cause: 'is a pattern rather than a name, so its row is not read', hint: 'write a row for each name' },
  several: { cause: 'has several names, so its row is not read', hint: 'write a row for each name' },
  'no name': { cause: 'is not a name, so its row is not read', hint: 'name the setting in the first cell' },
  'too deep': { cause: 'nests more than 100 levels deep, so its row is not read', hint: 'use fewer dots' },
  'no parent': {
    cause: 'is nested under a setting that is not a map, so its row is not read',
    hint: 'rename one of the two, or give the other the type object',
  },
  'extra cell': {
    cause: 'has no column header, so it is not read, and the cells before it may be in the wrong columns',
    hint: 'write a pipe inside a cell as \\|',
  },
  'broken table': {
    cause:
      'looks like the header of a settings table, but Markdown does not see a table here, so its rows are not read',
    hint: 'give the header and the delimiter row the same number of cells, and leave a blank line above them',
  },
}

export function unreadRow(text: string, why: keyof typeof UNREAD): Message {
  return {
    message: `${quote(text)} ${UNREAD[why].cause}`,
    hint: UNREAD[why].hint,
  }
}

const NO_DEFAULT = {
  sentence: 'is more than one value',
  placeholder: 'is a placeholder rather than a value',
  word: 'looks like a note, because other defaults are in backticks',
  bare: 'is a word without backticks, which may only describe the value',
}

export function unclearDefault(text: string, details: DefaultDetails | { cause: 'condition' }): Message {
  if (details.cause === 'condition') return unclearRequired(text, { hasConditions: false, needsEdition: true })
  const cause = details.cause === 'type' ? `does not match the type (${details.allowed})` : NO_DEFAULT[details.cause]
  const isText = details.cause === 'sentence' || details.cause === 'placeholder'
  return {
    message: `${quote(text)} ${cause}, so the setting has no default`,
    hint: isText
      ? 'if it is the value, put it in quotation marks'
      : 'write one value in backticks, or put a note in parentheses',
  }
}

export function droppedText(text: string, under: 'section' | 'key' | 'file' | 'front matter' | 'yaml'): Message {
  const message = 'everything up to the next --- is front matter, and is ignored'
  if (under === 'front matter') return { message, hint: 'remove the --- lines' }
  if (under === 'yaml') return { message, hint: 'to make it data, save it as YAML and run "mdconfig convert" on that' }

  const owner = under === 'key' ? 'value above' : under
  return {
    message: `${quote(text)} is not read as data, so the ${owner} is empty`,
    hint: 'make it a value, or a comment',
  }
}

const SPLITS = {
  rest: 'is prose, though the page shows it as part of the pair above',
  pair: 'is read as a key, though the page shows it as part of the sentence above',
  'wrapped pair': "is read as part of the item's text, not as a pair",
}

export function splitLine(text: string, part: keyof typeof SPLITS): Message {
  return {
    message: `${quote(text)} ${SPLITS[part]}`,
    hint: 'join the lines, or separate them with a blank line',
  }
}

const CUT_PLACES = {
  value: 'is a comment, so it is left out of the value',
  key: 'is a comment, so it is left out of the key',
  'whole key': 'is a comment, so this line has no key',
  cell: 'is a comment, so the cell is empty and its key is left out',
}

export function commentInData(text: string, place: keyof typeof CUT_PLACES): Message {
  return {
    message: `${quote(text)} ${CUT_PLACES[place]}`,
    hint: 'remove the emphasis markers, or put the text in backticks',
  }
}

const SHAPES = {
  map: {
    message: 'this second pair under an item makes the whole list a list of maps, though they have no key in common',
    hint: 'make it a comment, or a separate item',
  },
  label: {
    message: 'this line is prose, so the list below it joins the list above it',
    hint: 'end each label with a colon',
  },
  marker: {
    message: 'this starts a list inside the item, and is not part of its text',
    hint: 'put the text in backticks',
  },
}

export function changedShape(_: string, cause: keyof typeof SHAPES): Message {
  return SHAPES[cause]
}

const FOREIGN_SYNTAX = {
  assignment: { message: '= does not separate a key from its value', hint: 'write a colon instead' },
  'ini section': { message: 'brackets do not start a section, so this line is prose', hint: 'write a heading instead' },
  'block scalar': {
    message: 'this character does not start a multi-line string; it is part of the value',
    hint: 'use a fenced block',
  },
  hash: { message: '# starts a section, not a comment', hint: 'strike the line out with ~~, or quote it with >' },
  slashes: { message: 'this does not start a comment; it is part of a key', hint: 'start a comment with >' },
  bullet: { message: 'Markdown does not read this as a bullet', hint: 'start an item with "- "' },
  quotes: { message: 'the quotation marks are part of the key', hint: 'remove them' },
  joined: {
    message: 'this looks like another pair, which a formatter may have joined, but it is part of the value',
    hint: 'start a new line, or put the value in backticks',
  },
}

export function foreignSyntax(_: string, syntax: keyof typeof FOREIGN_SYNTAX): Message {
  return FOREIGN_SYNTAX[syntax]
}

const SHOWN = {
  escape: 'keeps its backslash, which the page does not show',
  address: 'loses its angle brackets',
  pipe: 'is a code span that a pipe cuts into two cells',
}

export function shownOtherwise(text: string, cause: keyof typeof SHOWN): Message {
  return {
    message: `${quote(text)} ${SHOWN[cause]}`,
    hint: cause === 'pipe' ? 'write a pipe inside a cell as \\|' : 'put the text in backticks',
  }
}

export function mixedTypes(
  text: string,
  { type, isColumn }: { type: 'number' | 'boolean'; isColumn: boolean },
): Message {
  const others = isColumn ? `and so are the ${type}s in its column` : `beside ${type}s`
  return {
    message: `${quote(text)} is read as a string because of how it is written, ${others}`,
    hint: `write it as a ${type}, or put it in backticks`,
  }
}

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

export function staysText(text: string, why: keyof typeof STAYS_TEXT): Message {
  return {
    message: `${why === 'fence' ? 'this variable' : quote(text)} stays text, ${STAYS_TEXT[why].cause}`,
    hint: STAYS_TEXT[why].hint,
  }
}

export function misplacedNote(text: string, problem: 'cut' | 'kept'): Message {
  if (problem === 'cut') {
    return {
      message: `${quote(text)} is a comment, so the value ends before it`,
      hint: 'remove the emphasis markers, or move the comment to the end of a whole value',
    }
  }
  return {
    message: `${quote(text)} looks like a note, but is part of the value`,
    hint: 'put a note in italics, or the whole value in backticks',
  }
}

export function newKey(_: string, { path, near }: NewKeyDetails): Message {
  const nearest = near === undefined ? '' : `; did you mean ${quote(near)}?`
  return {
    message: `the config has no key ${shorten(path, 100)}, so it is kept, and may have no effect${nearest}`,
    hint: 'check the spelling, or remove it',
  }
}

export function overrideSkipped(_: string, secret: string | null): Message {
  if (secret === null) {
    return {
      message: 'overrides are skipped, because parse and compile do not read other files',
      hint: 'read the file with loadConfig from "mdconfig/node", or import it',
    }
  }
  return {
    message: `${secret} is a secret, which must not be bundled, so this value is left out`,
    hint: 'set its variable when the program starts, or use loadConfig',
  }
}

type RequiredDetails = { hasConditions: boolean; needsEdition?: boolean } | { cause: string; hint: string }

export function unclearRequired(text: string, details: RequiredDetails): Message {
  if ('cause' in details) return { message: `${details.cause}, so this setting is never required`, hint: details.hint }
  if (details.needsEdition) {
    return {
      message: `${quote(text)} is a condition that only edition=2027 reads, so the setting is optional`,
      hint: 'set edition=2027 to enforce it',
    }
  }
  if (details.hasConditions) {
    return {
      message: `${quote(text)} is not yes, no or a known condition, so the setting is optional`,
      hint: 'write yes, no, "in production", "if `NAME`" or "if `NAME` is `value`"',
    }
  }
  return {
    message: `${quote(text)} is not a plain yes or no, so the setting is optional`,
    hint: 'write yes or no; use a schema to check a condition',
  }
}
