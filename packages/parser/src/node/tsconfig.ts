import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { TsConfigResult } from 'get-tsconfig'
import { onDemand } from './on-demand.ts'

/** The tsconfig that governs the code in a folder. */
export interface Tsconfig {
  path: string
  allowsArbitraryExtensions: boolean
  /** Whether imports resolve as under `node16` or `nodenext`. */
  resolvesAsNode: boolean
}

/** Reads each tsconfig once. */
export class Tsconfigs {
  readonly #nearest = new Map<string, string | undefined>()
  readonly #trees = new Map<string, TsConfigResult[]>()
  readonly #byFolder = new Map<string, Tsconfig>()

  /** Throws if the nearest tsconfig cannot be read. */
  find(folder: string): Tsconfig | undefined {
    const nearest = this.#findNearest(folder)
    if (!nearest) return undefined
    const found = this.#byFolder.get(folder) ?? this.#choose(folder, nearest)
    this.#byFolder.set(folder, found)
    return found
  }

  /** Vite's templates have a root that only lists `references`, so the one that covers the folder counts. */
  #choose(folder: string, nearest: string): Tsconfig {
    const tree = this.#tree(nearest)
    const withFiles = tree.filter(({ config }) => config.files?.length !== 0 || config.include?.length)
    const covers = (result: TsConfigResult): boolean =>
      onDemand('get-tsconfig').createFilesMatcher(result)(join(folder, 'index.ts')) !== undefined
    const chosen = (withFiles.length > 1 ? withFiles.find(covers) : undefined) ?? withFiles[0] ?? tree[0]
    const { allowArbitraryExtensions = false, moduleResolution, module } = chosen?.config.compilerOptions ?? {}
    const resolvesAsNode = /^node(?:16|18|20|next)$/i.test(moduleResolution ?? module ?? '')
    return { path: chosen?.path ?? nearest, allowsArbitraryExtensions: allowArbitraryExtensions, resolvesAsNode }
  }

  #findNearest(folder: string): string | undefined {
    if (!this.#nearest.has(folder)) {
      const here = ['tsconfig.json', 'jsconfig.json'].map((name) => join(folder, name)).find((path) => existsSync(path))
      this.#nearest.set(folder, here ?? (dirname(folder) === folder ? undefined : this.#findNearest(dirname(folder))))
    }
    return this.#nearest.get(folder)
  }

  /** A tsconfig, with what it `extends` applied, and then all that it references. */
  #tree(root: string): TsConfigResult[] {
    let tree = this.#trees.get(root)
    if (tree) return tree
    tree = []
    const paths = new Set([root])
    for (const path of paths) {
      const config = onDemand('get-tsconfig').parseTsconfig(path)
      tree.push({ path, config })
      for (const reference of config.references ?? []) {
        const target = resolve(dirname(path), reference.path)
        const file = target.endsWith('.json') ? target : join(target, 'tsconfig.json')
        if (existsSync(file)) paths.add(file)
      }
    }
    this.#trees.set(root, tree)
    return tree
  }
}
