import { quote, shorten } from './printable.ts'
import { SETTINGS_ADVICE } from './settings-wording.ts'
import { WARNINGS } from './warning-wording.ts'

const CUT_PLACES = {
  value: 'is a comment, so the value lacks it',
  key: 'is a comment, so the key lacks it',
  'whole key': 'is a comment, so this line has no key',
  cell: 'is a comment, so the cell is empty and its key is left out',
}

const SPLITS = {
  rest: 'is prose, though the page shows it as more of the pair above',
  pair: 'is read as a key, though the page shows it as more of the sentence above',
  'wrapped pair': "is more of the item's text, and no pair",
}

const SHAPES = {
  map: {
    message: 'this second pair under an item makes the whole list a list of maps, though they have no key in common',
    hint: 'make it a comment, or an item of its own',
  },
  label: {
    message: 'this line is prose, so the list below it joins the list above it',
    hint: 'end each label with a colon',
  },
  marker: {
    message: 'this starts a list inside the item, and is no part of its text',
    hint: 'put the text in backticks',
  },
}

const HABITS = {
  assignment: { message: '= makes no pair', hint: 'write a colon instead' },
  'ini section': { message: 'brackets make no section, so this line is prose', hint: 'write a heading instead' },
  'block scalar': {
    message: 'this mark starts no block of text, and is part of the value',
    hint: 'use a fenced block',
  },
  hash: { message: '# starts a section, and no comment', hint: 'strike the line out with ~~, or quote it with >' },
  slashes: { message: 'this starts no comment, and is part of a key', hint: 'start a comment with >' },
  bullet: { message: 'this is no bullet to Markdown', hint: 'start an item with "- "' },
  quotes: { message: 'the quotation marks are part of the key', hint: 'remove them' },
  joined: {
    message: 'this looks like another pair, which a formatter may have joined, but it is part of the value',
    hint: 'start a new line, or put the value in backticks',
  },
}

const SHOWN = {
  escape: 'keeps its backslash, which the page does not show',
  address: 'loses its angle brackets',
  pipe: 'is a code span that a pipe cuts into two cells',
}

/** The wording of each kind of advice, from the offending text and the details of the report. */
export const ADVICE = {
  ...SETTINGS_ADVICE,
  'dropped-text': (text: string, under: 'section' | 'key' | 'file' | 'front matter' | 'yaml') =>
    under === 'front matter' || under === 'yaml'
      ? {
          message: 'all up to the next --- is front matter, and is ignored',
          hint:
            under === 'yaml'
              ? 'to make it data, save it as YAML and run "mdconfig convert" on that'
              : 'remove the --- lines',
        }
      : {
          message: `${quote(text)} is no data, so the ${under === 'key' ? 'value above' : under} is empty`,
          hint: 'make it a value, or a comment',
        },
  'split-line': (text: string, part: keyof typeof SPLITS) => ({
    message: `${quote(text)} ${SPLITS[part]}`,
    hint: 'join the lines, or part them with a blank line',
  }),
  'sentence-as-key': WARNINGS['looks-like-prose'],
  'comment-in-data': (text: string, place: keyof typeof CUT_PLACES) => ({
    message: `${quote(text)} ${CUT_PLACES[place]}`,
    hint: 'remove the marks, or put the text in backticks',
  }),
  'changed-shape': (_: string, cause: keyof typeof SHAPES) => SHAPES[cause],
  'foreign-syntax': (_: string, habit: keyof typeof HABITS) => HABITS[habit],
  'shown-otherwise': (text: string, cause: keyof typeof SHOWN) => ({
    message: `${quote(text)} ${SHOWN[cause]}`,
    hint: cause === 'pipe' ? 'write a pipe inside a cell as \\|' : 'put the text in backticks',
  }),
  'invisible-character': (_: string, { name, place }: { name: string; place: 'key' | 'value' }) => ({
    message: `this ${place} holds ${name}, which cannot be seen`,
    hint: 'remove it, or write it as a character reference',
  }),
  'lookalike-key': (text: string, difference: string) => ({
    message: `${quote(text)} looks the same as another key, but has ${difference}`,
    hint: 'remove one, or rename it',
  }),
  'mixed-types': (text: string, { type, isColumn }: { type: 'number' | 'boolean'; isColumn: boolean }) => ({
    message: `${quote(text)} is a string by its spelling, ${isColumn ? `and so are the ${type}s in its column` : `beside ${type}s`}`,
    hint: `spell it as a ${type}, or put it in backticks`,
  }),
  'unexpanded-variable': (text: string) => ({
    message: `${quote(text)} is text, since the file does not turn variables on`,
    hint: 'add "variables" to its options, or put the text in backticks',
  }),
  'dropped-keys-bundled': (_: string, names: string[]) => ({
    message: `the bundle holds keys that the schema drops, since its output has a class or function and so is made at load: ${shorten(names.join(', '), 300)}`,
    hint: 'remove those keys, or move them to another config',
  }),
}
