import { normalizedText } from '../../read/settings/cell.ts'
import { descriptionCell } from '../../read/settings/notes.ts'
import type { RowCells } from '../../read/settings/row-cells.ts'
import { wordsOfName } from '../../read/settings/secret-names.ts'

/** Matches the end of a name that is a credential in its own right. Anyone who has a webhook's URL can post to it. */
const CREDENTIAL_NAME = /(?:^| )web ?hook url$/
/** Matches a description of a PIN that is a code, and not a pin on a circuit board. */
const PIN_CODE = /\b(?:digits?|code|protect\w*|unlock\w*)\b/
/** Matches "may include the user and password". */
const CONTAINS_PASSWORD = /\b(?:includ|contain)\w* (?:[\w-]+ ){0,4}(?:password|credentials)\b/
/** In Chinese and Japanese, the last noun of the first clause says what a thing is. That noun alone is only a label. */
const ENDS_IN_SECRET = /^[^，。、,(（]+(?:密钥|密码|令牌|token|トークン|パスワード)\s*(?:[，。、,(（]|$)/
const CHINESE_OR_JAPANESE = /[\p{Script=Han}\p{Script=Katakana}]/u
/** Matches the words for "whether" and for limits, which make a setting a switch or a count. */
const SWITCH_OR_LIMIT = /是否|最大|最小|最多|上限/

/** Whether a row holds a secret although its name has no word such as `password` or `token`. */
export function describesSecret(name: string, cells: RowCells): boolean {
  const words = wordsOfName(name)
  if (CREDENTIAL_NAME.test(words.join(' '))) return true

  const cell = descriptionCell(cells)
  const description = cell ? normalizedText(cell) : ''
  const lastWord = words.at(-1)
  if (lastWord === 'pin') return PIN_CODE.test(description)
  if (lastWord === 'url' || lastWord === 'uri') return CONTAINS_PASSWORD.test(description)
  if (!CHINESE_OR_JAPANESE.test(description) || SWITCH_OR_LIMIT.test(description)) return false
  return ENDS_IN_SECRET.test(description)
}
