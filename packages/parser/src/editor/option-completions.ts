import { codesOf } from '../base/diagnostics/wording.ts'
import type { DIRECTIVE_NAMES } from '../read/model/directives.ts'
import { FORMAT_OPTIONS, isFormatOption } from '../read/model/options.ts'
import type { EditorDocument } from './editor-document.ts'

export interface Completion {
  label: string
  text: string
  kind: 'key' | 'value'
  detail?: string | undefined
}

/** `typed` is the text before the cursor that they replace. */
export type CompletionList = { typed: string; offers: Completion[] }

const OPEN_COMMENT = /^<!--\s*mdconfig:?\s(?:(?!-->).)*$/s
const LAST_OPTION = /(?:(\w+)=(?:\S*,)?)?([\w-]*)$/
const PATH = /(extends|schema|overrides)=(?:\S*,)?(?:(\.\.?\/(?:[^\s,]*\/)?)([^\s,/]*))?$/
const FILES: Record<string, RegExp> = {
  extends: /\.md$/,
  schema: /\.[cm]?[jt]s$/,
  overrides: /\.(?:md|json[c5]?|ya?ml|toml)$/,
}
const LONGEST_COMMENT = 2000

const MEANINGS: Record<keyof typeof FORMAT_OPTIONS | (typeof DIRECTIVE_NAMES)[number], string> = {
  values: 'whether numbers, booleans and null are read',
  keys: 'whether "Max Size" becomes maxSize',
  title: 'whether a lone level-1 heading is a key',
  paragraphs: 'whether paragraphs hold pairs, prose or text',
  settings: 'whether tables of settings are data, with types and variables',
  strict: 'whether warnings are errors',
  allow: 'the codes of warnings to leave out',
  schema: 'the module that checks the value',
  extends: 'the config that this one lies over',
  environments: 'the names of the layers beside this file',
  overrides: 'files outside the repository that lie over this one',
  variables: 'whether ${NAME} is read from the environment',
  public: 'the variables that a bundle may hold',
}
const BARE = new Set(['strict', 'variables', 'settings'])

/** The options, their values or the paths for one, if the text ends inside an options comment. */
export function optionOffers({ namesIn, document }: EditorDocument, before: string): CompletionList | undefined {
  const comment = before.slice(Math.max(before.lastIndexOf('<!--'), before.length - LONGEST_COMMENT))
  if (!OPEN_COMMENT.test(comment)) return undefined
  const [, option, folder, part = ''] = PATH.exec(comment) ?? []
  if (option) {
    const isWanted = (one: string): boolean =>
      one.endsWith('/')
        ? !/^(?:\.|node_modules\/)/.test(one)
        : FILES[option]?.test(one) === true && !(folder === './' && document.reporter.file?.split('/').at(-1) === one)
    const labels = namesIn ? (folder ? namesIn(folder).filter(isWanted) : ['./', '../']) : []
    return { typed: part, offers: labels.map((label) => ({ label, text: label, kind: 'value' })) }
  }
  const [, name, typed = ''] = LAST_OPTION.exec(comment) ?? []
  if (name === undefined) {
    const unused = Object.entries(MEANINGS).filter(([option]) => !new RegExp(`\\s${option}[=\\s]`).test(comment))
    return {
      typed,
      offers: unused.map(([label, detail]) => ({
        label,
        detail,
        text: BARE.has(label) ? label : `${label}=`,
        kind: 'key',
      })),
    }
  }
  const values: readonly unknown[] =
    name === 'allow' ? codesOf('warning', 'advice', 'tip') : isFormatOption(name) ? FORMAT_OPTIONS[name] : []
  return {
    typed,
    offers: values.map(String).map((label) => ({ label, text: label, kind: 'value' })),
  }
}
