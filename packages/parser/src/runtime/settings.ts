import { valueAt } from '../base/data/path.ts'
import type { Env, SettingBinding } from './bindings.ts'
import type { LoadError } from './load-error.ts'
import { put } from './properties.ts'
import type { TextParsers } from './templates.ts'

/**
 * Lays the rows' variables over `config`, in which a setting with no value is `null`. Gives what could not be, after those
 * of the `earlier` faults whose values still count. A module passes `textOf` and `nearMiss` only if it needs them.
 */
export function fillSettings(
  config: unknown,
  uses: readonly SettingBinding[],
  env: Env,
  readers: TextParsers,
  earlier: LoadError[],
  textOf?: typeof secretText,
  nearMiss?: typeof nearVariable,
): LoadError[] {
  let faults = earlier
  for (const use of uses) {
    const { path, name, unset } = use
    const refuse = (code: LoadError['code'], cause: string, hint = use.takes): number =>
      faults.push({ use, code, message: `${name ?? path.join('.')} ${cause}${use.about}`, hint })
    const text = name && (use.isSecret && textOf ? textOf(env, name) : env[name])
    if (Array.isArray(text)) refuse('bad-variable', ...text)
    else if (text) {
      const value = readers[use.type]?.(text)
      faults = faults.filter((fault) => path.some((step, at) => step !== fault.use.path[at]))
      if (value === undefined) refuse('bad-variable', 'is not valid')
      else put(config, path, value)
    } else if (unset && valueAt(config, path) == null) {
      delete Object(valueAt(config, path.slice(0, -1)))[path.at(-1) as string]
      if (unset === 'required')
        refuse('missing-variable', 'is not set', ((name && nearMiss?.(name, env, uses)) ?? '') + use.takes)
    }
  }
  return faults
}

/** A secret's text, from its variable or from the file that `NAME_FILE` names. Or else a cause and a hint. */
export function secretText(env: Env, name: string): string | undefined | [string, string] {
  const file = env[`${name}_FILE`]
  if (!file) return env[name]
  if (env[name]) return [`and ${name}_FILE are both set`, 'unset one']
  try {
    return Object(globalThis)
      .process.getBuiltinModule('fs')
      .readFileSync(file, 'utf8')
      .replace(/\r?\n$/, '')
  } catch (thrown) {
    // The path is a variable's value, and the system's message would show it.
    return [`cannot be read from ${name}_FILE: ${Object(thrown).code ?? 'no files here'}`, 'name a readable file']
  }
}

/** Names a set variable that differs from a missing one by a slip: in case, in underscores, or in a letter or two. */
export function nearVariable(name: string, env: Env, uses: readonly SettingBinding[]): string | undefined {
  // The two names, with a space between. HOME is no slip of HOST, but HSOT is.
  const slip =
    name.length > 7 ? /^(\w{0,60})\w{0,2}(\w{0,60}) \1\w{0,2}\2$/ : /^(\w*)(?:\w?(\w*) \1\w?\2|(\w)(\w)(\w*) \1\4\3\5)$/
  const near = Object.keys(env).find(
    (other) =>
      env[other] &&
      slip.test(`${name} ${other}`.toUpperCase().replace(/[_.-]/g, '')) &&
      uses.every((use) => use.name !== other),
  )
  return near && `${near} is set, and may be a slip of it; `
}
