import type { TypeName } from '../model/declared-type.ts'
import type { Column } from '../model/setting.ts'

// These are all the words that have a meaning in a settings table, in lower case.

function list(words: string): string[] {
  return words.split(', ')
}

/** The headers of each column. A space here also matches a dash or an underscore. */
export const HEADERS: Record<Exclude<Column, 'min' | 'max' | 'public'> | 'setting', string[]> = {
  setting: list('setting, settings'),
  name: list('name, key, option, parameter, property'),
  variable: list(
    'variable, variables, env, env var, env vars, env variable, environment variable, environment variables, environment var, environmental variable, variable name, environment variable name, 变量, 变量名, 环境变量, 环境变量名称, 変数名, 環境変数, 環境変数名, variável',
  ),
  default: list('standard, padrão, défaut'),
  type: list('type, 类型, 型, tipo, typ'),
  required: list('required, 必填, 必須, requerida, requis, obrigatório, erforderlich'),
  values: list('values, options, allowed values, supported values, possible values'),
  description: list('description, 说明, 描述, 説明, descrição, descripción, beschreibung'),
}

/** The headers that the edition adds. */
export const EDITION_HEADERS = {
  public: list('public'),
  variable: list('变量名称, 変数, переменная, 변수'),
  default: list('默认, par défaut, por defecto, valor padrão, standardwert, по умолчанию, 기본값'),
  required: list('是否必须, 是否必填, 是否必需'),
}

/** Any header that starts with one of these is the Default column. */
export const DEFAULT_HEADER_PREFIXES = list('default, 默认值, デフォルト')

/** Outside backticks, these words mean that a cell is blank. */
export const NO_DEFAULT = list('n/a, none, unset, not set, empty, 无, なし')
/** These words mean that a cell is blank even in backticks. */
export const NOTHING = list('null, nil, undefined')

/** The answers in a Required column. */
export const YES = list(
  'yes, y, true, required, mandatory, ✅, ✓, ✔, ☑, √, [x], :white_check_mark:, :heavy_check_mark:, 必填, 必须, 必須, 是, はい, sí, si, sim, oui, ja, requerida, requis, obrigatório, erforderlich',
)
export const NO = list(
  'no, n, false, optional, not required, ❌, ✗, ✘, ✖, ×, [ ], :x:, 否, 可选, 选填, 任意, いいえ, não, non, nein, opcional, facultatif',
)

/** In a Type cell, these words mean a list of strings. */
export const LIST_TYPES = list('list, array')
/** The edition also knows these words for types. */
export const MORE_TYPE_WORDS: [string, TypeName][] = [
  ['字符串', 'string'],
  ['数字', 'number'],
  ['整数', 'integer'],
  ['布尔', 'boolean'],
  ['布尔值', 'boolean'],
]
export const CHINESE_LIST_TYPE = '数组'
/** The headers of the columns that hold a range in the edition. */
export const RANGE_HEADERS = {
  min: list('min, minimum, min value, minimum value, 最小值'),
  max: list('max, maximum, max value, maximum value, 最大值'),
}
/** In a Min or Max column, these words mean that there is no limit. */
export const NO_LIMIT = list('∞, -∞, unlimited, no limit')
/** The unit of a duration, by each word for it. */
export const DURATION_UNITS = new Map(
  [
    list('ms, millisecond, milliseconds, 毫秒'),
    list('s, sec, secs, second, seconds, 秒'),
    list('m, min, mins, minute, minutes, 分钟'),
    list('h, hour, hours, 小时'),
    list('d, day, days, 天'),
    list('w, week, weeks'),
  ].flatMap((words) => words.map((word) => [word, words[0] as string] as const)),
)
/** In code spans, these name a union of types and not a choice of values. */
export const TYPESCRIPT_TYPES = list('string, number, boolean, object, array, function, undefined')
