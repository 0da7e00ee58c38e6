import { formatPath, type Path, startsWith } from '../../base/data/path.ts'
import { switchesOf } from '../../read/model/edition.ts'
import { variablesIn } from '../../read/model/template.ts'
import { entriesOf, templateOf, type ValueNode } from '../../read/model/value-node.ts'
import type { Env, TemplateBinding } from '../../runtime/bindings.ts'
import { fillTemplates } from '../../runtime/templates.ts'
import { checkPublicRows, hasPublicColumn, publicPathsOf } from '../public-rows.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { allVariableNamesOf, findBindings, type RuntimeBinding, variableNamesOf } from './bindings.ts'
import { fillBindings } from './resolve.ts'
import { referencedRows, withDependencies } from './row-references.ts'

/**
 * Reads the variables that the `public` option lists, so that a bundle contains their values. A server's bundle reads
 * all others when it runs. In a build for the browser, each other variable is an error.
 */
export function inlinePublicVariables(
  config: ResolvedConfig,
  env: Env,
  isForBrowser: boolean,
  mayBeServer: boolean,
): void {
  // With a Public column, a server reads its public rows when it runs, like all others.
  if (!isForBrowser && hasPublicColumn(config)) return
  const inlined: RuntimeBinding[] = []
  const bindings = findBrowserBindings(config)
  for (const binding of bindings) {
    const privateNames = privateNamesOf(config, binding)
    if (privateNames.length > 0) {
      if (isForBrowser) reportSecretsInBrowser(config, binding, privateNames, mayBeServer)
      else inlinePublicParts(config, binding, env)
      continue
    }
    if (!isForBrowser && awaitsCondition(binding, env)) continue
    // A default that uses a private row is finished when the program runs. A browser build fails at that row.
    const dependencies = referencedRows([binding]).length > 0 ? withDependencies([binding], bindings) : []
    if (
      dependencies.some(
        (other) => privateNamesOf(config, other).length > 0 || (!isForBrowser && awaitsCondition(other, env)),
      )
    ) {
      if (!isForBrowser) inlinePublicParts(config, binding, env)
      continue
    }
    // On a server, a required key with no variable is reported at run time, not at build time.
    if (isForBrowser || variableNamesOf(binding).length > 0) inlined.push(binding)
  }
  fillBindings(config, inlined, env)
}

/** With a Public column, the other rows are left out of a browser's module. Otherwise it has every value. */
function findBrowserBindings(config: ResolvedConfig): RuntimeBinding[] {
  const bindings = findBindings(config)
  if (!hasPublicColumn(config)) return bindings
  const paths = publicPathsOf(config.mergedRoot)
  const isPublic = (path: Path): boolean => paths.some((publicPath) => startsWith(path, publicPath))
  const publicBindings = bindings.filter((binding) => isPublic(binding.path))
  for (const { setting } of publicBindings) {
    // Only a server can check a condition on a row that is not public.
    if (setting?.condition?.path && !isPublic(setting.condition.path)) delete setting.condition
  }
  return publicBindings
}

/** Whether a row has a condition and no variable that satisfies it. Only the running server can then decide. */
function awaitsCondition({ setting }: RuntimeBinding, env: Env): boolean {
  if (!setting?.condition) return false
  return ![setting.name, ...(setting.oldNames ?? [])].some((name) => name && env[name])
}

/** Reports each value of a config for the browser that needs a variable which is not public. */
export function checkPublicVariables(config: ResolvedConfig, mayBeServer: boolean): void {
  for (const binding of findBrowserBindings(config))
    reportSecretsInBrowser(config, binding, privateNamesOf(config, binding), mayBeServer)
}

/** Reads the public variables that some configs use. Returns `undefined` if none of them is set. */
export function readPublicDefaults(configs: readonly ResolvedConfig[], env: Env): Env | undefined {
  const defaults = new Map<string, string>()
  for (const config of configs) {
    for (const binding of findBrowserBindings(config)) {
      const publicNames = publicNamesOf(config, binding)
      // An old name is public if the new one is.
      const { name: newName = '', oldNames = [] } = binding.setting ?? {}
      if (publicNames.includes(newName)) publicNames.push(...oldNames)
      for (const name of allVariableNamesOf(binding)) {
        const value = publicNames.includes(name) ? env[name] : undefined
        if (value) defaults.set(name, value)
      }
    }
  }
  return defaults.size > 0 ? Object.fromEntries(defaults) : undefined
}

/** Reports each secret that the `public` option lists. */
export function reportPublicSecrets(config: ResolvedConfig): void {
  checkPublicRows(config)
  if (!config.files.some((file) => file.directives.public)) return
  for (const binding of findBindings(config)) {
    const { setting } = binding.node
    if (!setting || !binding.setting?.isSecret) continue
    const publicNames = publicNamesOf(config, binding)
    const name = variableNamesOf(binding).find((candidate) => publicNames.includes(candidate))
    if (!name) continue
    const file = setting.file ?? config.main
    file.reporter.report('bad-option', setting.rows[0].name, {
      message: `${name} is a secret, so it cannot be public`,
      hint: 'take it out of "public" or, if anyone may see it, make its type string',
    })
  }
}

/** A name is public for a value if the main file says so, or the file of the value, or the file of its row. */
function publicNamesOf(config: ResolvedConfig, { node }: RuntimeBinding): string[] {
  const listed = [config.main, node.file, node.setting?.file].flatMap((file) => file?.directives.public ?? [])
  return hasPublicColumn(config) ? [...listed, ...publicRowVariables(config.mergedRoot)] : listed
}

function publicRowVariables(node: ValueNode): string[] {
  const own = node.setting?.isPublic && node.setting.variable ? [node.setting.variable] : []
  return [...own, ...entriesOf(node).flatMap((entry) => publicRowVariables(entry.node))]
}

/** Returns what keeps a value out of a browser: its other variables, or its own path if it is a secret without one. */
function privateNamesOf(config: ResolvedConfig, binding: RuntimeBinding): string[] {
  const publicNames = publicNamesOf(config, binding)
  const names = variableNamesOf(binding).filter((name) => !publicNames.includes(name))
  if (binding.setting?.isSecret && !binding.setting.name) names.push(formatPath(binding.path))
  return names
}

function reportSecretsInBrowser(
  config: ResolvedConfig,
  binding: RuntimeBinding,
  names: string[],
  mayBeServer: boolean,
): void {
  const { node, setting } = binding
  const isSecret = setting?.isSecret === true
  const details = { isSecret, mayBeServer, lacks: missingForPublicRows(config, binding) }
  for (const name of names) {
    if (node.setting && name === setting?.name) {
      const file = node.setting.file ?? config.main
      file.reporter.report('secret-in-browser', node.setting.rows[0].name, { name, ...details })
    } else {
      const file = node.file ?? config.main
      file.reporter.report('secret-in-browser', node, { name, ...details })
    }
  }
}

/** Returns what a page must add so that a browser's module can leave a row out. */
function missingForPublicRows(config: ResolvedConfig, { node }: RuntimeBinding): 'column' | 'edition' | undefined {
  if (!node.setting || hasPublicColumn(config)) return undefined
  const { format } = node.setting.file ?? config.main
  return switchesOf(format).moreHeaders ? 'column' : 'edition'
}

/** Replaces the public variables of a value that has other variables too, such as `${PUBLIC_HOST}/${TOKEN}`. */
function inlinePublicParts(config: ResolvedConfig, binding: RuntimeBinding, env: Env): void {
  const template = templateOf(binding.node)
  const site = binding.template
  if (!template || !site) return
  const publicNames = publicNamesOf(config, binding)
  template.parts = site.parts.map((part) => {
    if (typeof part === 'string') return part
    const isPublic = variablesIn([part]).every((variable) => publicNames.includes(variable.name))
    const needsRow = variablesIn([part]).some((variable) => variable.row && !env[variable.name])
    return isPublic && !needsRow ? expandNow(config, binding, { ...site, parts: [part] }, env) : part
  })
}

function expandNow(config: ResolvedConfig, { node }: RuntimeBinding, site: TemplateBinding, env: Env): string {
  const holder = ['']
  const file = node.file ?? config.main
  for (const { message, hint } of fillTemplates(holder, [{ ...site, path: [0] }], env, {}, [])) {
    file.reporter.report('missing-variable', node, { message, hint })
  }
  return holder.join('')
}
