import { parse, TomlError } from 'smol-toml'
import { keepsDigits } from './from-json.ts'

const STRING = /"""(?:\\.|[^\\])*?"{3,5}|'''.*?'{3,5}|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'/
/** A bare word, and the sign after it that makes it a key. A date and its time may be parted by a space. */
const WORD = /((?:\d{4}-\d\d-\d\d (?=\d\d:))?[\w.:+-]+)([ \t]*[=.])?/
const TOKEN = new RegExp(`${STRING.source}|#[^\\n]*|${WORD.source}|[=[\\]{}\\n]`, 'gs')

/** TOML as JSON data. Dates, and numbers that would change, are quoted first: the parser would round them. */
export function fromToml(text: string, kept: Set<string>): unknown {
  try {
    parse(text, { integersAsBigInt: true })
  } catch (thrown) {
    throw thrown instanceof TomlError
      ? new SyntaxError(`line ${thrown.line}: ${thrown.message.split('\n')[0]}`)
      : thrown
  }
  let depth = 0
  let inValue = false
  const visit = (token: string, word: string | undefined, keySign: string | undefined): string => {
    if (token === '[' || token === '{') depth++
    else if (token === ']' || token === '}') depth--
    else if (token === '\n') inValue &&= depth > 0
    else if (token === '=' || keySign?.endsWith('=')) inValue = true
    else if (inValue && word && !keySign && mustStayText(word)) {
      kept.add(word)
      return `"${word}"`
    }
    return token
  }
  return parse(text.replace(TOKEN, visit))
}

function mustStayText(word: string): boolean {
  if (/^\d+[-:]/.test(word)) return true
  const number = word.replace(/^\+|_/g, '')
  if (/^0[xob]|^-?\d+$/.test(number)) return !Number.isSafeInteger(Number(number))
  return /^-?\d/.test(number) && !keepsDigits(number)
}
