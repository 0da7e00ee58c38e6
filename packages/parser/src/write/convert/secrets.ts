/** A word that names a secret, such as `password`, `token` or `apikey`. */
const SECRET_WORD =
  /^(?:secrets?|\w*passw(?:or)?d|pass(?:phrase)?|pwd|\w*token|credentials?|private|salt|(?:api|access|secret)?keys?)$/
/** A last word that makes a name describe a secret rather than hold one, as in `TOKEN_FILE`. */
const METADATA_WORD =
  /^(?:file|path|dir|id|name|header|prefix|issuer|algorithm|ur[il]|endpoint|type|ttl|expiry|length|enabled)$/
/** A word that says that anyone may know the value, as in `PUBLIC_KEY`. */
const PUBLIC_WORD = /^(?:public|publishable|site)$/
/** A number with an optional unit, such as `10` or `1.5h`. */
const AMOUNT = /^[\d.]+[a-z]{0,2}$/i
const BOOLEAN = /^(?:true|false)$/i
/** The position between two words in camel case, as in `apiKey`. */
const CAMEL_CASE_BOUNDARY = /(?<=[a-z])(?=[A-Z])/g
/** A URL with a password, a private key, or a token with a well-known prefix such as `ghp_`. */
const SECRET_VALUE =
  /:\/\/[^\s/:@]*:[^\s/@]+@|-----BEGIN [A-Z ]*PRIVATE|^(?:[sr]k[-_]|gh[pousr]_|xox[abp]-|AKIA|eyJ)[\w.-]{8,}/

/** Guesses whether a variable holds a secret. `DB_PASSWORD=1234` does, and `TOKEN_MINUTES=10` does not. */
export function looksSecret(name: string, value: string): boolean {
  if (SECRET_VALUE.test(value)) return true
  if (BOOLEAN.test(value)) return false

  const words = wordsOf(name)
  if (words.some((word) => PUBLIC_WORD.test(word))) return false
  const lastWord = words.at(-1) ?? ''
  if (SECRET_WORD.test(lastWord)) return true
  if (METADATA_WORD.test(lastWord) || AMOUNT.test(value)) return false
  return words.some((word) => SECRET_WORD.test(word))
}

function wordsOf(name: string): string[] {
  const snakeCase = name.replace(CAMEL_CASE_BOUNDARY, '_').toLowerCase()
  return snakeCase.match(/[a-z]+/g) ?? []
}
