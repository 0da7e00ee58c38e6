const SECRET_WORD =
  /^(?:secrets?|\w*passw(?:or)?d|pass(?:phrase)?|pwd|\w*token|credentials?|private|salt|(?:api|access|secret)?keys?)$/
/** In a name, these say that it is about a secret, or that everyone may know it. */
const LAST_WORD_OF_A_FACT =
  /^(?:file|path|dir|id|name|header|prefix|issuer|algorithm|ur[il]|endpoint|type|ttl|expiry|length|enabled)$/
const PUBLIC_WORD = /^(?:public|publishable|site)$/
const AMOUNT = /^(?:[\d.]+[a-z]{0,2}|true|false)$/i
const SECRET_VALUE =
  /:\/\/[^\s/:@]*:[^\s/@]+@|-----BEGIN [A-Z ]*PRIVATE|^(?:[sr]k[-_]|gh[pousr]_|xox[abp]-|AKIA|eyJ)[\w.-]{8,}/

/** `DB_PASSWORD=1234` does, and `TOKEN_MINUTES=10` does not. */
export function looksSecret(name: string, value: string): boolean {
  const words =
    name
      .replace(/(?<=[a-z])(?=[A-Z])/g, '_')
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  const last = words.at(-1) ?? ''
  if (SECRET_VALUE.test(value)) return true
  if (words.some((word) => PUBLIC_WORD.test(word)) || /^(?:true|false)$/i.test(value)) return false
  return (
    SECRET_WORD.test(last) ||
    (words.some((word) => SECRET_WORD.test(word)) && !LAST_WORD_OF_A_FACT.test(last) && !AMOUNT.test(value))
  )
}
