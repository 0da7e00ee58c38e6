import { type Path, valueAt } from '../base/data/path.ts'
import { isNear } from '../base/diagnostics/typos.ts'
import type { Env, SettingBinding } from './bindings.ts'
import { cleanText, describeDamage, type LoadWarning } from './damaged-values.ts'
import type { LoadError } from './load-error.ts'
import type { mergeObject } from './merge-object.ts'
import type { applyNestedRows } from './nested-rows.ts'
import type { chooseName } from './old-names.ts'
import { deleteAt, setAt } from './properties.ts'
import type { readSecret, VariableText } from './secret-files.ts'
import type { TextParsers } from './templates.ts'
import type { describeVitest } from './vitest.ts'

/** Functions that only some tables need. A generated module leaves out those that its page does not use. */
export interface SettingFeatures {
  applyNestedRows?: typeof applyNestedRows
  mergeObject?: typeof mergeObject
  chooseName?: typeof chooseName
  readSecret?: typeof readSecret
  describeTypo?: typeof describeTypo
  describeVitest?: typeof describeVitest
}

/**
 * Reads each row's variable and writes its value into `config`, where it replaces whatever the files gave. In `config`,
 * a row that no file sets is `null`.
 *
 * Returns the errors, starting with those of `templateErrors` whose value no variable has replaced.
 */
export function fillSettings(
  config: unknown,
  settings: readonly SettingBinding[],
  env: Env,
  parsers: TextParsers,
  templateErrors: LoadError[],
  warnings: LoadWarning[],
  features: SettingFeatures,
): LoadError[] {
  let errors = templateErrors
  for (const site of settings) {
    const { path } = site
    const name = features.chooseName?.(site, env, warnings) ?? site.name
    const report = (code: LoadError['code'], cause: string, hint: string): void => {
      errors.push({ site, code, message: `${name ?? path.join('.')} ${cause}${site.about}`, hint })
    }
    const { text: given, problem } = readVariable(site, name, env, features)
    const text = given && cleanText(given, name as string, site, warnings)

    if (problem) {
      report('bad-variable', problem.cause, problem.hint)
    } else if (text || (text === '' && site.allowsEmpty)) {
      const value = parsers[site.type]?.(text)
      const complete = site.merges ? features.mergeObject : site.rows && features.applyNestedRows
      const nested = value === undefined ? value : complete?.(value, site, config, env, parsers)
      errors = errors.filter((error) => !isUnder(error, path) || nested?.keptPaths.some((kept) => isUnder(error, kept)))
      const likelyCause = features.describeVitest?.(name, env) || describeDamage(text)
      if (value === undefined) report('bad-variable', 'is not valid', likelyCause + site.accepts)
      else if (nested?.hints.length) report('bad-variable', 'is not valid', nested.hints.join('; '))
      else setAt(config, path, value)
    } else if (site.unset && valueAt(config, path) == null) {
      deleteAt(config, path)
      if (site.unset === 'required') {
        const cause = text === '' ? 'is empty' : 'is not set'
        report('missing-variable', cause, (features.describeTypo?.(site, env, settings) ?? '') + site.accepts)
      }
    }
  }
  return errors
}

function isUnder(error: LoadError, path: Path): boolean {
  return path.every((step, index) => step === error.site.path[index])
}

function readVariable(
  setting: SettingBinding,
  name: string | undefined,
  env: Env,
  features: SettingFeatures,
): VariableText {
  if (!name) return {}
  if (setting.readsFile && features.readSecret) return features.readSecret(env, name)
  return { text: env[name] }
}

/** Returns the start of a hint if a variable is set whose name looks like a typo of the missing one. */
export function describeTypo({ name }: SettingBinding, env: Env, settings: readonly SettingBinding[]): string {
  if (!name) return ''
  const undeclared = Object.keys(env).filter((other) =>
    settings.every((row) => row.name !== other && !row.oldNames?.includes(other)),
  )
  // A long name may also have two letters too many or too few. HOME is not a typo of HOST, nor SMTP_PORT of SMTP_HOST.
  const typo = undeclared.find((other) => {
    const maxEdits = name.length > 7 && other.length !== name.length ? 2 : 1
    return isNear(name, other, maxEdits) && env[other]
  })
  return typo ? `${typo} is set. Is that a typo? If not, ` : ''
}
