import { codesOf } from '../base/diagnostics/lookup.ts'
import type { DIRECTIVE_NAMES } from '../read/model/directives.ts'
import { FORMAT_OPTIONS, isFormatOption } from '../read/model/options.ts'
import type { Completion, CompletionList } from './completion-list.ts'
import type { EditorDocument } from './editor-document.ts'

/** Matches an options comment that is not closed yet, such as `<!-- mdconfig values=typed `. */
const OPEN_COMMENT = /^<!--\s*mdconfig:?\s(?:(?!-->).)*$/s
/** Matches the option at the cursor. For `allow=a,unk` it captures `allow` and `unk`, and for `val` only `val`. */
const LAST_OPTION = /(?:(\w+)=(?:\S*,)?)?([\w-]*)$/
/** Matches an option that takes a path. For `extends=../shared/ba` it captures `extends`, `../shared/` and `ba`. */
const LAST_PATH_OPTION = /(extends|schema|overrides)=(?:\S*,)?(?:(\.\.?\/(?:[^\s,]*\/)?)([^\s,/]*))?$/
/** Matches the folders that are never suggested, such as `.git/` and `node_modules/`. */
const HIDDEN_FOLDER = /^(?:\.|node_modules\/)/
/** The file extensions that each path option accepts. */
const EXTENSIONS: Record<string, RegExp> = {
  extends: /\.md$/,
  schema: /\.[cm]?[jt]s$/,
  overrides: /\.(?:md|json[c5]?|ya?ml|toml)$/,
}
const MAX_COMMENT_LENGTH = 2000

const DESCRIPTIONS: Record<keyof typeof FORMAT_OPTIONS | (typeof DIRECTIVE_NAMES)[number], string> = {
  edition: 'better defaults, and settings tables whose rules are enforced',
  values: 'whether numbers, booleans and null are read',
  keys: 'whether "Max Size" becomes maxSize',
  title: 'whether a lone level-1 heading is a key',
  paragraphs: 'whether paragraphs hold pairs, prose or text',
  settings: 'whether tables of settings are data, with types and variables',
  export: 'whether the module exports the config, or a function that loads it',
  dotenv: 'whether .env files are read',
  strict: 'whether warnings are errors',
  allow: 'the codes of warnings to leave out',
  schema: 'the module that checks the value',
  extends: 'the base config that this one extends',
  environments: 'the names of the layers beside this file',
  overrides: 'files outside the repository that override this one',
  variables: 'whether ${NAME} is read from the environment',
  public: 'the variables that a bundle may contain',
}
/** These options are usually written without a value. */
const FLAGS = new Set(['strict', 'variables', 'settings', 'dotenv'])

/** Completes an option's name, value or path. Returns `undefined` if the cursor is not in an options comment. */
export function optionCompletions(editor: EditorDocument, beforeCursor: string): CompletionList | undefined {
  const commentStart = Math.max(beforeCursor.lastIndexOf('<!--'), beforeCursor.length - MAX_COMMENT_LENGTH)
  const comment = beforeCursor.slice(commentStart)
  if (!OPEN_COMMENT.test(comment)) return undefined

  const [, pathOption, folder, namePrefix = ''] = LAST_PATH_OPTION.exec(comment) ?? []
  if (pathOption) return { prefix: namePrefix, items: suggestPaths(editor, pathOption, folder).map(plainValue) }

  const [, option, prefix = ''] = LAST_OPTION.exec(comment) ?? []
  if (option === undefined) return { prefix, items: unusedOptions(comment) }
  return { prefix, items: valuesOfOption(option).map(plainValue) }
}

/** Describes the option at an offset of an options comment. */
export function describeOptionAt(text: string, offset: number): string | undefined {
  const beforeCursor = text.slice(Math.max(0, offset - MAX_COMMENT_LENGTH), offset)
  const comment = beforeCursor.slice(Math.max(0, beforeCursor.lastIndexOf('<!--')))
  if (!OPEN_COMMENT.test(comment)) return undefined

  const wordStart = offset - (comment.split(/\s/).at(-1)?.length ?? 0)
  const word = /^\w+/.exec(text.slice(wordStart, wordStart + MAX_COMMENT_LENGTH))?.[0]
  const found = Object.entries(DESCRIPTIONS).find(([name]) => name === word)
  return found?.join(': ')
}

function suggestPaths(editor: EditorDocument, option: string, folder: string | undefined): string[] {
  if (!editor.namesIn) return []
  if (!folder) return ['./', '../']

  const ownName = editor.document.reporter.file?.split('/').at(-1)
  return editor.namesIn(folder).filter((name) => {
    if (name.endsWith('/')) return !HIDDEN_FOLDER.test(name)
    if (folder === './' && name === ownName) return false
    return EXTENSIONS[option]?.test(name)
  })
}

function unusedOptions(comment: string): Completion[] {
  const items: Completion[] = []
  for (const [name, detail] of Object.entries(DESCRIPTIONS)) {
    const isUsed = new RegExp(`\\s${name}[=\\s]`).test(comment)
    if (isUsed) continue
    items.push({ label: name, detail, text: FLAGS.has(name) ? name : `${name}=`, kind: 'key' })
  }
  return items
}

function valuesOfOption(option: string): readonly unknown[] {
  if (option === 'allow') return codesOf('warning', 'advice', 'tip')
  if (isFormatOption(option)) return FORMAT_OPTIONS[option]
  return []
}

function plainValue(value: unknown): Completion {
  const label = String(value)
  return { label, text: label, kind: 'value' }
}
