import { quote } from '../../base/diagnostics/printable.ts'
import type { Span } from '../../base/source/span.ts'
import { matchEnd } from '../../markdown/events/scan-leaves.ts'
import type { ReadContext } from '../model/context.ts'
import { DEFAULT_ENVIRONMENT, DIRECTIVE_NAMES, type Directives, ONE_BASE } from '../model/directives.ts'
import { findOptionError, isFormatOption, listFromText, type OptionError, optionFromText } from '../model/options.ts'

const OPTIONS_START = /<!--\s*mdconfig/y
const COMMENT = /<!--(\s*mdconfig(?:(?=\s)|:(?=\s*\w+=)))?(.*?)(?:-->|$)/gs
const OPTION = /(?=\S)([^\s=]*)(?:=(?:"([^"]*)"|(\S*)))?/g
const RELATIVE_PATH = /^\.\.?\//
/** As in `@shop/base/app.config.md` or `#base`. A lone `base.md` lacks its `./`. */
const PACKAGE_PATH = /^(?![^/]*\.md$)[@#\w][^:\\]*$/
const OVERRIDE_PATH = /^(?:(?:\.{0,2}|[a-z]:)\/|\$\{)/i
const VARIABLE_IN_PATH = /\$\{[a-z_]\w*(?::-[^{}]*)?\}/gi
const ENVIRONMENT_NAME = /^[\w-]+$/
const VARIABLE_NAME = /^[a-z_]\w*$/i
const PATH_EXAMPLES = { schema: './app.schema.ts', extends: './base.config.md' }

export interface TypedOption extends Span {
  name: string
  value: string
}

/**
 * Lays the file's own options over the context's format and directives.
 *
 *     <!-- mdconfig values=typed schema=./app.schema.ts -->
 *     <!-- mdconfig: keys=camel -->
 */
export class FileOptions {
  /** Whether no options comment can follow. */
  isSettled: boolean
  readonly #context: ReadContext
  readonly #lastComment: number
  readonly #seen = new Map<string, string>()

  constructor(context: ReadContext) {
    this.#context = context
    this.#lastComment = lastOptionsComment(context.text)
    this.isSettled = this.#lastComment < 0
  }

  /** Reads a top-level HTML block. */
  read(block: Span): void {
    const { text, format, directives, reporter, isLayer } = this.#context
    this.isSettled ||= block.end > this.#lastComment
    for (const given of optionsIn(block, text)) {
      // A path means the same on every system.
      const option = { ...given, value: given.value.replaceAll('\\', '/') }
      const { name, value } = option
      const typed = optionFromText(name, value)
      const earlier = this.#seen.get(name) ?? value
      this.#seen.set(name, value)
      const isSecondBase = name === 'extends' ? earlier !== value : this.#seen.has('extends') && name.endsWith('.md')
      const fault =
        (isSecondBase ? ONE_BASE : undefined) ??
        findOptionError(name, typed, DIRECTIVE_NAMES) ??
        (earlier === value ? undefined : { message: `the option "${name}" is set twice`, hint: 'remove one' }) ??
        (isLayer ? layerFault(name, typed, { ...format, ...directives }, reporter.isPrivate) : directiveFault(option))
      if (fault) reporter.report('bad-option', option, fault)
      else if (isFormatOption(name)) Object.assign(format, { [name]: typed })
      else Object.assign(directives, { [name]: directiveValue(option) })
    }
  }
}

function lastOptionsComment(text: string): number {
  let last = -1
  for (let at = text.indexOf('<!--'); at >= 0; at = text.indexOf('<!--', at + 1))
    if (matchEnd(OPTIONS_START, text, at) >= 0) last = at
  return last
}

function directiveValue({ name, value, start, end }: TypedOption): Directives[keyof Directives] {
  if (name === 'variables') return value !== 'false'
  if (name === 'overrides') return { start, end, paths: listFromText(value) }
  if (name === 'public') return listFromText(value)
  return name === 'environments'
    ? { start, end, names: [...new Set(listFromText(value))] }
    : { start, end, path: value }
}

function directiveFault({ name, value }: TypedOption): OptionError | undefined {
  if (isFormatOption(name)) return undefined
  if (name === 'extends' && PACKAGE_PATH.test(value)) return undefined
  if ((name === 'schema' || name === 'extends') && !RELATIVE_PATH.test(value)) {
    const message = `the ${name === 'schema' ? name : 'base'} ${quote(value)} is no relative path`
    return { message, hint: `start it with ./ or ../, as in ${name}=${PATH_EXAMPLES[name]}` }
  }
  const message = `the option "${name}" cannot be ${quote(value)}`
  const names = listFromText(value)
  const isEnvironment = (one: string): boolean =>
    ENVIRONMENT_NAME.test(one) && one !== DEFAULT_ENVIRONMENT && one !== 'config'
  const isOverride = (one: string): boolean =>
    OVERRIDE_PATH.test(one) && !one.replace(VARIABLE_IN_PATH, '').includes('${')
  if (name === 'overrides' && (names.length === 0 || !names.every(isOverride)))
    return { message, hint: 'list paths, as in overrides=./app.config.local.md,${SHOP_CONFIG:-./shop.yml}' }
  if (name === 'variables' && typeof optionFromText(name, value) !== 'boolean')
    return { message, hint: 'write just "variables"' }
  if (name === 'public' && (names.length === 0 || !names.every((one) => VARIABLE_NAME.test(one))))
    return { message, hint: 'list the names of variables, as in public=API_URL,SENTRY_DSN' }
  if (name === 'environments' && (names.length === 0 || !names.every(isEnvironment)))
    return { message, hint: 'list names other than "default" and "config", as in environments=staging,production' }
  return undefined
}

/** A layer may repeat an option of its main file, and allow warnings of its own. An override may say how it reads. */
function layerFault(
  name: string,
  value: unknown,
  inherited: Record<string, unknown>,
  isOverride: boolean,
): OptionError | undefined {
  if (name === 'allow' || inherited[name] === value || (isOverride && isFormatOption(name))) return undefined
  if (isOverride) return { message: `an override is only data, so it cannot set "${name}"`, hint: 'remove that option' }
  return {
    message: `a layer is read with the options of its main file, so it cannot set "${name}"`,
    hint: 'move it to that file',
  }
}

/** Each `name=value` in the options comments of an HTML block. */
export function* optionsIn(block: Span, text: string): Generator<TypedOption> {
  for (const comment of text.slice(block.start, block.end).matchAll(COMMENT)) {
    const [, word, directives = ''] = comment
    if (!word) continue
    for (const option of directives.matchAll(OPTION)) {
      const start = block.start + comment.index + '<!--'.length + word.length + option.index
      yield { name: option[1] ?? '', value: option[2] ?? option[3] ?? '', start, end: start + option[0].length }
    }
  }
}
