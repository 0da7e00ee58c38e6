import type { ResolvedConfig } from '../resolve/resolved-config.ts'

/** Unicode properties are slow to compile, so they are tried only on keys that need them. */
function isIdentifier(key: string): boolean {
  return /^[a-z$_][\w$]*$/i.test(key) || (/[^ -~]/.test(key) && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key))
}

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
)

/** Legal bindings that bundlers' module objects, or TypeScript, give a meaning of their own. */
const SPECIAL = new Set(['__proto__', '__esModule', 'undefined', 'globalThis'])

const UNSAFE_IN_SCRIPT = /[<\u2028\u2029]/g
/** A call costs more than it saves on less. */
const SHORTEST_PARSED = 100

/** Whether a top-level key gets a named export. */
export function isExportName(key: string): boolean {
  return isIdentifier(key) && !RESERVED.has(key) && !SPECIAL.has(key)
}

/** JSON that is also a JavaScript literal of the same value, and safe inside `<script>`. A user's keys need an `indent`. */
export function literal(value: unknown, indent = 2): string {
  const json = JSON.stringify(value, undefined, indent).replace(UNSAFE_IN_SCRIPT, unicodeEscape)
  return json.includes('__proto__') ? json.replace(/^( *)"__proto__":/gm, '$1["__proto__"]:') : json
}

/** The same value as a call of `JSON.parse`, which engines read faster than a long literal and bundlers may drop. */
export function parsedLiteral(value: unknown): string {
  if (typeof value !== 'object') return literal(value)
  const json = JSON.stringify(value)
  if (json.length < SHORTEST_PARSED) return literal(value)
  return `/* @__PURE__ */ JSON.parse('${json.replace(/[\\']/g, '\\$&').replace(UNSAFE_IN_SCRIPT, unicodeEscape)}')`
}

export function propertyName(key: string): string {
  return isIdentifier(key) ? key : literal(key)
}

export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** The name by which TypeScript imports a module. */
export function compiledName(path: string): string {
  return path.replace(/\.([cm]?)tsx?$/, '.$1js')
}

/** The `schemaExpression` of CommonJS, given the schema's path as a literal. */
export function requireExpression(path: string): string {
  return `require(${path})["~standard"] ? require(${path}) : require(${path}).default`
}

/** The named exports of a config without a schema. */
export function exportNames({ mergedRoot: whole }: ResolvedConfig): string[] {
  return (whole.entries ?? []).map(({ key }) => key.name).filter(isExportName)
}
