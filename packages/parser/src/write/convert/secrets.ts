import { isSecretName, mayBeSecretName } from '../../read/settings/secret-names.ts'

/** A number with an optional unit, such as `10` or `1.5h`. */
const AMOUNT = /^[\d.]+[a-z]{0,2}$/i
const BOOLEAN = /^(?:true|false)$/i
/** A URL with a password, a private key, or a token with a well-known prefix such as `ghp_`. */
const SECRET_VALUE =
  /:\/\/[^\s/:@]*:[^\s/@]+@|-----BEGIN [A-Z ]*PRIVATE|(?<![\w./-])(?:[sr]k[-_]|gh[pousr]_|github_pat_|glpat-|whsec_|xox[abp]-|AKIA|AIza|eyJ)[\w.-]{8,}/
/** A parameter of a URL or a connection string, such as `?token=a` or `;Password=a`. The group is its name. */
const PARAMETER = /[?&;](\w+)=[^\s&;]/g

/** Guesses whether a variable holds a secret. `DB_PASSWORD=1234` does, and `TOKEN_MINUTES=10` does not. */
export function looksSecret(name: string, value: string): boolean {
  if (isSecretValue(value)) return true
  if (BOOLEAN.test(value)) return false
  if (isSecretName(name)) return true
  return mayBeSecretName(name) && !AMOUNT.test(value)
}

/** Whether a text contains a secret, whatever its name is. */
export function isSecretValue(text: string): boolean {
  if (SECRET_VALUE.test(text)) return true
  return Array.from(text.matchAll(PARAMETER)).some(([, name = '']) => isSecretName(name))
}
