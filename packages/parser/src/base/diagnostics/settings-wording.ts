import { quote } from './printable.ts'

const UNREAD = {
  pattern: { cause: 'is a pattern and no name, so its row is not read', hint: 'write a row for each name' },
  several: { cause: 'has several names, so its row is not read', hint: 'write a row for each name' },
  'no name': { cause: 'is no name, so its row is not read', hint: 'name the setting in the first cell' },
  'too deep': { cause: 'nests more than 100 levels deep, so its row is not read', hint: 'use fewer dots' },
  'no parent': {
    cause: 'lies under a setting that is no map, so its row is not read',
    hint: 'rename one of the two, or give the other the type object',
  },
  'extra cell': {
    cause: 'has no column header, so it is not read, and the cells before it may be in the wrong columns',
    hint: 'write a pipe inside a cell as \\|',
  },
  'broken table': {
    cause: 'would head a settings table, but Markdown sees no table here, so its rows are not read',
    hint: 'give the header and the delimiter row the same number of cells, and leave a blank line above them',
  },
}

const NO_DEFAULT = {
  sentence: 'is more than one value',
  placeholder: 'stands for a value and is none',
  word: 'reads as a remark beside defaults that are in backticks',
}

type DefaultDetails = { cause: keyof typeof NO_DEFAULT } | { cause: 'type'; allowed: string }

/** The advice on settings tables. */
export const SETTINGS_ADVICE = {
  'unread-row': (text: string, why: keyof typeof UNREAD) => ({
    message: `${quote(text)} ${UNREAD[why].cause}`,
    hint: UNREAD[why].hint,
  }),
  'unclear-default': (text: string, details: DefaultDetails) => ({
    message: `${quote(text)} ${details.cause === 'type' ? `is not what the type takes (${details.allowed})` : NO_DEFAULT[details.cause]}, so the setting has no default`,
    hint: 'write one value in backticks, or put a note in parentheses',
  }),
  'unclear-type': (text: string) => ({
    message: `${quote(text)} is no type that mdconfig knows, so the default decides`,
    hint: 'write string, secret, number, integer, port, boolean, url, duration, object or json, perhaps with [], or choices in backticks',
  }),
  'unclear-required': (text: string) => ({
    message: `${quote(text)} is no plain yes or no, so the setting is optional`,
    hint: 'write yes or no; a condition is a job for a schema',
  }),
}
