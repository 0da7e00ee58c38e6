/** A word that names a secret, such as `password`, `token` or `apikey`. */
const SECRET_WORD =
  /^(?:\w*secrets?|\w*passw(?:or)?d|pass(?:phrase)?|pwd?|\w*token|credentials?|salt|(?:api|access|secret|private)?keys?)$/
/** A word that names a secret even beside `public`, as in `PUBLIC_BUCKET_SECRET`. */
const NEVER_PUBLIC_WORD = /^(?:secret|passw(?:or)?d|private)$/
/** A word that says that anyone may know the value, as in `PUBLIC_KEY`. */
const PUBLIC_WORD = /^(?:public|publishable)$/
/** A word that makes a `key` after it an identifier and not a credential, as in `SORT_KEY`. */
const IDENTIFIER_WORD =
  /^(?:site|prefix|suffix|namespace|cache|sort|order|partition|shard|primary|foreign|unique|index|lookup|routing|idempotency|object|row|group|lock|queue|translation|shortcut|hot)$/
/** A last word that makes a name describe a secret rather than hold one, as in `TOKEN_FILE`. */
const METADATA_WORD =
  /^(?:file|path|dir|id|name|header|prefix|suffix|separator|issuer|audience|algorithm|ur[il]|endpoint|type|ttl|expiry|expires|expiration|lifetime|timeout|length|size|enabled)$/
/** The position between two words in camel case, as in `apiKey`. */
const CAMEL_CASE_BOUNDARY = /(?<=[a-z])(?=[A-Z])/g

/** Whether a name clearly holds a secret. `DB_PASSWORD` and `apiToken` do, and `TOKEN_TTL` and `CACHE_PREFIX_KEY` do not. */
export function isSecretName(name: string): boolean {
  const words = wordsOfName(name)
  if (isPublic(words)) return false
  return words.at(-1) === 'private' || isSecretWordAt(words, words.length - 1)
}

/** Whether a name may hold a secret, so that only its value can tell: `SECRET_KEY_BASE` and `TOKEN_MINUTES` both may. */
export function mayBeSecretName(name: string): boolean {
  const words = wordsOfName(name)
  if (isPublic(words) || METADATA_WORD.test(words.at(-1) ?? '')) return false
  return words.some((_, index) => isSecretWordAt(words, index))
}

/** Splits a name in any case style into lower-case words. */
export function wordsOfName(name: string): string[] {
  const snakeCase = name.replace(CAMEL_CASE_BOUNDARY, '_').toLowerCase()
  return snakeCase.match(/[a-z]+/g) ?? []
}

function isPublic(words: string[]): boolean {
  return words.some((word) => PUBLIC_WORD.test(word)) && !words.some((word) => NEVER_PUBLIC_WORD.test(word))
}

function isSecretWordAt(words: string[], index: number): boolean {
  const word = words[index] ?? ''
  if (word === 'key' || word === 'keys') return !IDENTIFIER_WORD.test(words[index - 1] ?? '')
  return SECRET_WORD.test(word)
}
