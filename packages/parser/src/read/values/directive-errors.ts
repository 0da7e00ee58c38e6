import { quote } from '../../base/diagnostics/printable.ts'
import { DEFAULT_ENVIRONMENT } from '../model/directives.ts'
import { isFormatOption, listFromText, type OptionError, optionFromText } from '../model/options.ts'

const RELATIVE_PATH = /^\.\.?\//
/** Matches `@shop/base/app.config.md` or `#base`, but not `base.md`, which is a relative path without its `./`. */
const PACKAGE_PATH = /^(?![^/]*\.md$)[@#\w][^:\\]*$/
/** Matches a path that starts with `./`, `../`, `/`, a drive such as `c:/`, or a variable. */
const OVERRIDE_PATH = /^(?:(?:\.{0,2}|[a-z]:)\/|\$\{)/i
/** Matches `${NAME}` or `${NAME:-default}`. */
const VARIABLE_IN_PATH = /\$\{[a-z_]\w*(?::-[^{}]*)?\}/gi
const ENVIRONMENT_NAME = /^[\w-]+$/
const VARIABLE_NAME = /^[a-z_]\w*$/i
const PATH_EXAMPLES = { schema: './app.schema.ts', extends: './base.config.md' }

/** Checks the value of an option in a main file. The values of format options are checked elsewhere. */
export function findDirectiveError(name: string, value: string): OptionError | undefined {
  if (name === 'extends' && PACKAGE_PATH.test(value)) return undefined
  if (name === 'schema' || name === 'extends') return findPathError(name, value)
  const hint = hintForInvalidValue(name, value)
  if (hint === undefined) return undefined
  return { message: `the option "${name}" cannot be ${quote(value)}`, hint }
}

function findPathError(name: 'schema' | 'extends', path: string): OptionError | undefined {
  if (RELATIVE_PATH.test(path)) return undefined
  const noun = name === 'schema' ? 'schema' : 'base'
  return {
    message: `the ${noun} ${quote(path)} is not a relative path`,
    hint: `start it with ./ or ../, as in ${name}=${PATH_EXAMPLES[name]}`,
  }
}

/** Returns `undefined` if the value is valid. */
function hintForInvalidValue(name: string, value: string): string | undefined {
  switch (name) {
    case 'overrides':
      if (isListOf(value, isOverridePath)) return undefined
      return 'list paths, as in overrides=./app.config.local.md,${SHOP_CONFIG:-./shop.yml}'
    case 'variables':
      if (typeof optionFromText(name, value) === 'boolean') return undefined
      return 'write just "variables"'
    case 'public':
      if (isListOf(value, (variable) => VARIABLE_NAME.test(variable))) return undefined
      return 'list the names of variables, as in public=API_URL,SENTRY_DSN'
    case 'environments':
      if (isListOf(value, isEnvironmentName)) return undefined
      return 'list names other than "default" and "config", as in environments=staging,production'
    default:
      return undefined
  }
}

function isListOf(value: string, isValid: (element: string) => boolean): boolean {
  const elements = listFromText(value)
  return elements.length > 0 && elements.every(isValid)
}

function isOverridePath(path: string): boolean {
  return OVERRIDE_PATH.test(path) && !path.replace(VARIABLE_IN_PATH, '').includes('${')
}

function isEnvironmentName(name: string): boolean {
  return ENVIRONMENT_NAME.test(name) && name !== DEFAULT_ENVIRONMENT && name !== 'config'
}

/**
 * Checks an option in a layer or an override. Both may repeat an option of the main file and allow their own
 * warnings. An override may also set format options.
 */
export function findLayerOptionError(
  name: string,
  value: unknown,
  inherited: Record<string, unknown>,
  isOverride: boolean,
): OptionError | undefined {
  if (name === 'allow' || inherited[name] === value) return undefined
  if (isOverride && isFormatOption(name)) return undefined
  if (isOverride) return { message: `an override is only data, so it cannot set "${name}"`, hint: 'remove that option' }
  return {
    message: `a layer is read with the options of its main file, so it cannot set "${name}"`,
    hint: 'move it to that file',
  }
}
