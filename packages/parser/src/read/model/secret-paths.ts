import type { Path } from '../../base/data/path.ts'
import type { Value } from '../../base/data/value.ts'
import { HIDDEN } from '../../base/diagnostics/printable.ts'
import { isSecretType } from './declared-type.ts'
import { childrenOf, type ValueNode } from './value-node.ts'

/** All the elements of a list share one branch, because a later file can put them in another order. */
const ANY_ELEMENT = 0

/** The paths that any file of a config declares as `secret`, as a tree. A branch exists only if it leads to a secret. */
export class SecretPaths {
  isSecret = false
  readonly children = new Map<PropertyKey, SecretPaths>()
  /** The variables of the secret at this path. */
  readonly variables: string[] = []

  /** Returns `undefined` if the values declare no secret. */
  static of(roots: readonly ValueNode[]): SecretPaths | undefined {
    const paths = new SecretPaths()
    for (const root of roots) paths.#collect(root, [])
    return paths.children.size > 0 ? paths : undefined
  }

  /** Returns the branch for a key or an index. Everything inside a secret is secret too. */
  child(step: PropertyKey): SecretPaths | undefined {
    if (this.isSecret) return this
    return this.children.get(typeof step === 'number' ? ANY_ELEMENT : step)
  }

  at(path: Path): SecretPaths | undefined {
    return path.reduce<SecretPaths | undefined>((branch, step) => branch?.child(step), this)
  }

  #collect(node: ValueNode, path: Path): void {
    if (isSecretType(node.declared)) {
      const branch = path.reduce<SecretPaths>((parent, step) => parent.#addChild(step), this)
      branch.isSecret = true
      if (node.setting?.variable) branch.variables.push(node.setting.variable)
      for (const old of node.setting?.oldNames ?? []) branch.variables.push(old.name)
      return
    }
    for (const [step, child] of childrenOf(node)) this.#collect(child, [...path, step])
  }

  #addChild(step: PropertyKey): SecretPaths {
    const key = typeof step === 'number' ? ANY_ELEMENT : step
    const child = this.children.get(key) ?? new SecretPaths()
    this.children.set(key, child)
    return child
  }
}

/** Returns a value with a placeholder for each secret. Text in place of a secret's parent can be JSON, so it is hidden too. */
export function maskSecrets(value: Value, secrets: SecretPaths | undefined): Value {
  if (!secrets) return value
  if (secrets.isSecret || typeof value === 'string') return HIDDEN
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map((element, index) => maskSecrets(element, secrets.child(index)))
  const entries = Object.entries(value).map(([key, child]) => [key, maskSecrets(child, secrets.child(key))])
  return Object.fromEntries(entries)
}
