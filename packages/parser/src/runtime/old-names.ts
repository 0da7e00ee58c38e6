import type { Env, SettingBinding } from './bindings.ts'
import type { LoadWarning } from './damaged-values.ts'

/** Returns the variable to read for a row: its own, or else the first old one that is set, which adds a warning. */
export function chooseName(site: SettingBinding, env: Env, warnings: LoadWarning[]): string | undefined {
  const { name, oldNames = [] } = site
  const isSet = (variable: string): boolean => {
    if (site.allowsEmpty && env[variable] === '') return true
    return Boolean(env[variable] || (site.readsFile && env[`${variable}_FILE`]))
  }
  if (!name || isSet(name)) return name
  const oldName = oldNames.find(isSet)
  if (!oldName) return name

  const suffix = site.readsFile && env[`${oldName}_FILE`] ? '_FILE' : ''
  warnings.push({ site, isOldName: true, message: `${oldName}${suffix} is an old name of ${name}${suffix}` })
  return oldName
}
