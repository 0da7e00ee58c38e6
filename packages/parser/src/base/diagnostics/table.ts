import type { Message } from './message.ts'
import * as messages from './messages.ts'
import { quote, shorten } from './printable.ts'

/**
 * An `error` always fails a file. The other levels are shown as warnings: `strict=true` turns a `warning` into an
 * error, `strict=all` also turns `advice` into one, and a `tip` never fails a file.
 */
export type Level = 'error' | 'warning' | 'advice' | 'tip'

export interface DiagnosticDefinition {
  level: Level
  /** For a lint rule, these are the checks that report it. `lint/lint.ts` maps each name to its function. */
  checks?: readonly string[]
  /** Builds the message from the reported text. The type of `details` is what `reporter.report` requires for the code. */
  message: (text: string, details: never) => Message
}

/**
 * Every diagnostic, by its code. To add one, add an entry under its level here and a section to `docs/diagnostics.md`.
 * Write a short message in place, and one with variants in `messages.ts`. Lists of codes are shown in this order.
 */
export const DIAGNOSTICS = {
  // Errors.

  'duplicate-key': { level: 'error', message: messages.duplicateKey },
  'unnamed-list': {
    level: 'error',
    message: () => ({
      message: 'this list is next to keys, so it needs a name',
      hint: 'put a heading or a line such as "items:" above it',
    }),
  },
  'extra-cell': { level: 'error', message: messages.extraCell },
  'bad-option': { level: 'error', message: messages.fromDetails },
  encoding: { level: 'error', message: messages.encoding },
  'indented-pair': {
    level: 'error',
    message: () => ({
      message: 'this pair is indented under another, but only list items nest',
      hint: 'line it up with the pair above, or start both with "- "',
    }),
  },
  'bad-indent': {
    level: 'error',
    message: () => ({
      message: 'Markdown reads this line as a continuation of the text above, because of its indent',
      hint: 'indent it to start under the first letter of the text above',
    }),
  },
  'broken-table': {
    level: 'error',
    message: () => ({
      message: 'Markdown does not see a table here: the header and the delimiter row do not match',
      hint: 'give both rows the same number of cells and the same indent, and leave a blank line above the table',
    }),
  },
  'unclosed-block': {
    level: 'error',
    message: (_: string, { block, closer }: { block: string; closer: string }) => ({
      message: `this ${block} is never closed, so it includes the rest of the file`,
      hint: `close it with a line that contains ${shorten(closer)}`,
    }),
  },
  'conflict-marker': {
    level: 'error',
    message: () => ({
      message: 'the file contains an unresolved merge conflict',
      hint: 'keep one side, and remove the <<<<<<<, ======= and >>>>>>> lines',
    }),
  },
  'too-large': {
    level: 'error',
    message: (_: string, maxBytes: number) => ({
      message: `the file is larger than ${maxBytes < 2 ** 20 ? `${maxBytes / 2 ** 10} KiB` : `${maxBytes / 2 ** 20} MiB`}`,
      hint: 'split it into several files',
    }),
  },
  'too-deep': {
    level: 'error',
    message: () => ({
      message: 'the data is nested more than 100 levels deep',
      hint: 'flatten it, or use backticks if the text is not a list',
    }),
  },
  'too-complex': {
    level: 'error',
    message: (_: string, scope: 'block' | 'file') => ({
      message: `this ${scope} has markup that is too complex to read in a reasonable time`,
      hint: `put values that contain * _ ~ [ or < in backticks or a fenced block, or split the ${scope}`,
    }),
  },
  schema: { level: 'error', message: messages.fromDetails },
  'bad-schema': { level: 'error', message: messages.fromDetails },
  'bad-layer': { level: 'error', message: messages.fromDetails },
  'bad-override': { level: 'error', message: messages.fromDetails },
  'unknown-key': { level: 'error', message: messages.unknownKey },
  'wrong-type': { level: 'error', message: messages.wrongType },
  'missing-variable': { level: 'error', message: messages.fromDetails },
  'bad-variable': { level: 'error', message: messages.fromDetails },
  'secret-in-browser': { level: 'error', message: messages.secretInBrowser },

  // Warnings. A new one must depend on a new option, because a file that passes `strict=true` must keep passing.

  'no-space': {
    level: 'warning',
    checks: ['pairs'],
    message: () => ({
      message: 'there is no space after the colon',
      hint: 'add the space, or write \\: if this is not a key and a value',
    }),
  },
  'wrapped-value': {
    level: 'warning',
    checks: ['indents'],
    message: () => ({
      message: 'this line continues the value above, but formatters will remove its indent',
      hint: 'join the lines, or make the pair a list item by starting it with "- "',
    }),
  },
  'needs-backticks': { level: 'warning', checks: ['kept-markup'], message: messages.needsBackticks },
  'mixed-list': { level: 'warning', checks: ['mixed-lists'], message: messages.mixedList },
  'missing-blank-line': { level: 'warning', checks: ['blank-lines'], message: messages.missingBlankLine },
  'comment-only-value': {
    level: 'warning',
    checks: ['values'],
    message: (text: string) => ({
      message: `${quote(text)} is a comment, so the value is empty`,
      hint: 'if it is the value, put it in backticks',
    }),
  },
  'hash-comment': {
    level: 'warning',
    checks: ['values'],
    message: (text: string) => ({
      message: `${quote(text)} is part of the value: # does not start a comment`,
      hint: 'put the value in backticks, or write the comment in italics',
    }),
  },
  'trailing-space': {
    level: 'warning',
    checks: ['values'],
    message: () => ({
      message: 'this line has trailing spaces, and in a fenced block they are part of the value',
      hint: "remove them; if they are intended, remove only those on the opening fence's line",
    }),
  },
  'looks-like-prose': { level: 'warning', checks: ['pairs'], message: messages.looksLikeProse },
  'not-markup': { level: 'warning', checks: ['lookalikes'], message: messages.notMarkup },
  'uneven-indent': {
    level: 'warning',
    checks: ['indents'],
    message: () => ({
      message: 'this item is indented deeper than the one before, but not enough to nest under it',
      hint: 'line it up with that item, or indent it to start under the text of that item',
    }),
  },
  'near-miss-key': {
    level: 'warning',
    message: (_: string, { path, near = '' }: { path: string; near: string | undefined }) => ({
      message: `${shorten(path, 100)} is a new key, and the base has ${quote(near)}`,
      hint: 'spell it as the base does, or allow this warning',
    }),
  },
  'ignored-data': { level: 'warning', checks: ['ignored-data'], message: messages.ignoredData },

  // Advice. A new one must also depend on a new option, because of `strict=all`.

  'unread-row': { level: 'advice', message: messages.unreadRow },
  'unclear-default': { level: 'advice', message: messages.unclearDefault },
  'unclear-type': {
    level: 'advice',
    message: (text: string, hasRichTypes: boolean) => ({
      message: `${quote(text)} is not a known type, so the type is inferred from the default`,
      hint: `write string, secret, number, integer, port, boolean, url, ${hasRichTypes ? 'email, host, ' : ''}duration, object or json; add [] for a list, or write choices in backticks`,
    }),
  },
  'unclear-public': {
    level: 'advice',
    message: (text: string) => ({
      message: `${quote(text)} is neither yes nor no, so the setting is not public`,
      hint: 'write yes if every visitor may see the value, or leave the cell empty',
    }),
  },
  'unclear-range': {
    level: 'advice',
    message: (text: string, { cause, hint }: { cause: string; hint: string }) => ({
      message: `the range in ${quote(text)} is not enforced, because ${cause}`,
      hint,
    }),
  },
  'unclear-required': { level: 'advice', message: messages.unclearRequired },
  'dropped-text': { level: 'advice', checks: ['dropped-text'], message: messages.droppedText },
  'split-line': { level: 'advice', checks: ['split-lines'], message: messages.splitLine },
  'sentence-as-key': { level: 'advice', checks: ['pairs'], message: messages.looksLikeProse },
  'comment-in-data': { level: 'advice', checks: ['comments-in-data'], message: messages.commentInData },
  'changed-shape': { level: 'advice', checks: ['shapes'], message: messages.changedShape },
  'foreign-syntax': { level: 'advice', checks: ['foreign-values', 'foreign-lines'], message: messages.foreignSyntax },
  'shown-otherwise': { level: 'advice', checks: ['shown-text'], message: messages.shownOtherwise },
  'invisible-character': {
    level: 'advice',
    checks: ['invisible'],
    message: (_: string, { name, place }: { name: string; place: 'key' | 'value' }) => ({
      message: `this ${place} contains ${name}, which is invisible`,
      hint: 'remove it, or write it as a character reference',
    }),
  },
  'lookalike-key': {
    level: 'advice',
    checks: ['invisible'],
    message: (text: string, difference: string) => ({
      message: `${quote(text)} looks the same as another key, but has ${difference}`,
      hint: 'remove one, or rename it',
    }),
  },
  'mixed-types': { level: 'advice', checks: ['mixed-types'], message: messages.mixedTypes },
  'unexpanded-variable': {
    level: 'advice',
    checks: ['variables'],
    message: (text: string) => ({
      message: `${quote(text)} is text, since the file does not turn variables on`,
      hint: 'add "variables" to its options, or put the text in backticks',
    }),
  },
  'dropped-keys-bundled': {
    level: 'advice',
    message: (_: string, names: string[]) => ({
      message: `the schema returns a class instance or a function and must run at load time, so the bundle contains keys that it drops: ${shorten(names.join(', '), 300)}`,
      hint: 'remove those keys, or move them to another config',
    }),
  },

  // Tips. Use this level for new advice on syntax that a release has accepted without a diagnostic.

  'stays-text': { level: 'tip', checks: ['variable-tips'], message: messages.staysText },
  'key-reference': {
    level: 'tip',
    checks: ['variable-tips'],
    message: (text: string) => ({
      message: `${quote(text)} names a key, but values cannot refer to each other`,
      hint: 'write the full value, or combine the two in your code',
    }),
  },
  'misplaced-note': { level: 'tip', checks: ['note-tips'], message: messages.misplacedNote },
  'joined-lists': {
    level: 'tip',
    checks: ['shape-tips'],
    message: () => ({
      message: 'HTML does not start a section, so the list below this joins the list above it',
      hint: 'put a Markdown heading above each list',
    }),
  },
  'pair-table': {
    level: 'tip',
    checks: ['shape-tips'],
    message: () => ({
      message: 'this table is read as a list of maps with these two keys, not as a single map',
      hint: 'for a map, leave both headers empty; for a list, put the first in backticks',
    }),
  },
  'unread-text': {
    level: 'tip',
    checks: ['shape-tips'],
    message: (text: string) => ({
      message: `${quote(text)} is ignored, because its section has subsections`,
      hint: 'move it to a separate subsection, or make it a comment',
    }),
  },
  'variable-replaced': {
    level: 'tip',
    message: (_: string, { path, name }: { path: string; name: string }) => ({
      message: `this replaces the whole value of ${shorten(path, 100)}, so ${name} is not read here`,
      hint: `give it a row in a settings table, whose variable overrides every file; or write $\{${name}:-value} here`,
    }),
  },
  'ignored-in-row': {
    level: 'tip',
    message: (_: string, { path, part, place }: { path: string; part: string; place: string }) => ({
      message: `this row cannot ${part} ${shorten(path, 100)}, so that part of it is ignored`,
      hint: `change the setting in ${place}, or make this row agree with it`,
    }),
  },
  'empty-over-map': {
    level: 'tip',
    message: (_: string, path: string) => ({
      message: `this changes nothing: maps merge, so ${shorten(path, 100)} keeps its keys`,
      hint: 'remove it, or set the keys that should differ; keys cannot be deleted',
    }),
  },
  'option-not-inherited': {
    level: 'tip',
    message: (text: string, option: string) => ({
      message: `${quote(text)} is text, since a file does not inherit "${option}" from its base`,
      hint: `add ${option} to this file's options`,
    }),
  },
  'new-key': { level: 'tip', message: messages.newKey },
  'override-bundled': {
    level: 'tip',
    message: (_: string, file: string) => ({
      message: `this production build contains the values of the override ${file}`,
      hint: 'build without that file; to read it when the server starts, use loadConfig',
    }),
  },
  'override-text': { level: 'tip', message: messages.fromDetails },
  'override-skipped': { level: 'tip', message: messages.overrideSkipped },
  'damaged-variable': { level: 'tip', message: messages.fromDetails },
  'old-name': { level: 'tip', message: messages.fromDetails },
  'near-environment': {
    level: 'tip',
    message: (_: string, { source, near }: { source: string; near: string }) => ({
      message: `${source} looks like a typo of "${near}" and matches no environment, so no layer applies`,
      hint: `set it to ${near}`,
    }),
  },
  'dotenv-unexpanded': {
    level: 'tip',
    message: (_: string, { file, name }: { file: string; name: string }) => ({
      message: `${name} in ${file} contains $\{…}, which is not expanded`,
      hint: 'write the whole value there',
    }),
  },
  'undeclared-layer': {
    level: 'tip',
    message: (_: string, { file, name }: { file: string; name: string }) => ({
      message: `${file} is named like a layer, but it is not declared, so it is never read`,
      hint: `add environments=${name} to the options here, or name the file in "overrides"`,
    }),
  },

  // These are tips outside the edition, and advice in it.

  'skipped-settings': { level: 'tip', message: messages.fromDetails },
  'unenforced-rule': { level: 'tip', message: messages.fromDetails },
  'unmarked-secret': { level: 'tip', message: messages.fromDetails },
  'doubtful-default': { level: 'tip', message: messages.fromDetails },
  'unused-public': {
    level: 'tip',
    message: (text: string) => ({
      message: `${quote(text)} is listed as public, but the config does not read that variable`,
      hint: 'remove it, or give it a row in a settings table',
    }),
  },
} as const satisfies Record<string, DiagnosticDefinition>
