import { quote } from '../diagnostics/printable.ts'
import { typedValue } from '../inline/typed.ts'
import { LineIndex } from '../source/line-index.ts'

const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|-?\d[\d.e+-]*|[{}]/gi

/** As `JSON.parse`, but it loses nothing: a repeated key is an error, and a number that would change is kept as text. */
export function fromJson(text: string, kept: Set<string>): unknown {
  const refuse = (message: string, offset: number): never => {
    throw new SyntaxError(`line ${new LineIndex(text).position(offset).line}: ${message}`)
  }
  try {
    JSON.parse(text)
  } catch (thrown) {
    const [, message, offset] = /^(.*) in JSON at position (\d+)/.exec((thrown as Error).message) ?? []
    if (message === undefined) throw thrown
    refuse(message, Number(offset))
  }
  const objects: Set<string>[] = []
  const visit = (token: string, string: string | undefined, colon: string | undefined, offset: number): string => {
    if (token === '{') objects.push(new Set())
    else if (token === '}') objects.pop()
    else if (string === undefined && !keepsDigits(token)) {
      kept.add(token)
      return `"${token}"`
    } else if (string && colon) {
      const key: string = JSON.parse(string)
      if (objects.at(-1)?.has(key)) refuse(`${quote(key)} is set twice`, offset)
      objects.at(-1)?.add(key)
    }
    return token
  }
  return JSON.parse(text.replace(TOKEN, visit))
}

/** Whether a double holds the number, as it does `1.50` and does not a 19-digit id. */
export function keepsDigits(token: string): boolean {
  if (typedValue(token) !== token) return true
  const digits = token.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '')
  const number = Number(token)
  return digits.length <= 15 && (number !== 0 || digits === '') && Object.is(typedValue(String(number)), number)
}
