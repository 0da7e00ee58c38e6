function isIdentifier(key: string): boolean {
  if (/^[a-z$_][\w$]*$/i.test(key)) return true
  // A pattern with Unicode properties is slow to compile, so it is tried only on keys that are not ASCII.
  return /[^ -~]/.test(key) && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key)
}

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
)

/** These names are legal, but have a special meaning in TypeScript or in a bundler's module objects. */
const SPECIAL = new Set(['__proto__', '__esModule', 'undefined', 'globalThis'])

const UNSAFE_IN_SCRIPT = /[<\u2028\u2029]/g
/** For shorter JSON than this, calling `JSON.parse` costs more than it saves. */
const SHORTEST_PARSED = 100

/** A bundler's `define` replaces `process`, `process.env` and `globalThis.process.env`, but not this spelling. */
export const PROCESS_ENV = 'Object(Object(globalThis).process).env || {}'
const FOLDERS_OF_ABSOLUTE_PATH = /^(?:[a-z]:)?[\\/](?:.*[\\/])?/i

/** Shortens an absolute path to its file name, because a module must not reveal the folders of the machine that built it. */
export function withoutFolders(file: string): string {
  return file.replace(FOLDERS_OF_ABSOLUTE_PATH, '')
}

/** Whether a top-level key gets a named export. */
export function isExportName(key: string): boolean {
  return isIdentifier(key) && !RESERVED.has(key) && !SPECIAL.has(key)
}

/**
 * Returns a JavaScript literal that is safe inside `<script>`. Keep the `indent` for data with a user's keys, because a
 * `__proto__` key is recognised by starting a line.
 */
export function literal(value: unknown, indent = 2): string {
  const json = JSON.stringify(value, undefined, indent).replace(UNSAFE_IN_SCRIPT, unicodeEscape)
  return json.includes('__proto__') ? json.replace(/^( *)"__proto__":/gm, '$1["__proto__"]:') : json
}

/** Returns a call of `JSON.parse`, which engines evaluate faster than a long literal. A bundler may drop it. */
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

/** Returns the name by which TypeScript imports a module, such as `a.js` for `a.ts`. */
export function compiledName(path: string): string {
  return path.replace(/\.([cm]?)tsx?$/, '.$1js')
}

/** Returns the `schemaExpression` for CommonJS, given the schema's path as a literal. */
export function requireExpression(path: string): string {
  return `require(${path})["~standard"] ? require(${path}) : require(${path}).default`
}
