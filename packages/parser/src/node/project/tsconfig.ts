import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { TsConfigResult } from 'get-tsconfig'
import { requireLazily } from '../files/on-demand.ts'
import { isInside } from '../files/paths.ts'

/** The tsconfig that governs the code in a folder. */
export interface Tsconfig {
  path: string
  allowsArbitraryExtensions: boolean
  allowsJs: boolean
  /** Whether imports resolve as under `node16` or `nodenext`. */
  resolvesAsNode: boolean
}

/** Reads each tsconfig once. */
export class Tsconfigs {
  readonly #nearest = new Map<string, string | undefined>()
  readonly #trees = new Map<string, TsConfigResult[]>()
  readonly #byFolder = new Map<string, Tsconfig>()
  readonly #modules = new Map<string, string[]>()

  /** Throws if the nearest tsconfig cannot be read. */
  find(folder: string): Tsconfig | undefined {
    const nearest = this.#findNearest(folder)
    if (!nearest) return undefined
    const found = this.#byFolder.get(folder) ?? this.#choose(folder, nearest)
    this.#byFolder.set(folder, found)
    return found
  }

  /** Where the nearest tsconfig, and those that it references, emit to. Throws as `find` does. */
  outputFolders(folder: string): string[] {
    const nearest = this.#findNearest(folder)
    return (nearest ? this.#tree(nearest) : []).flatMap(({ path, config: { compilerOptions } }) =>
      [compilerOptions?.outDir, compilerOptions?.declarationDir]
        .map((output) => resolve(dirname(path), output ?? '.'))
        .filter((output) => !isInside(output, path)),
    )
  }

  /** Whether an `.mts` file under a tsconfig's folder has the name of a file in it. */
  hasMtsImporter({ path }: Tsconfig, file: string): boolean {
    const options = { cwd: dirname(path), ignore: '**/node_modules/**', absolute: true, followSymbolicLinks: false }
    const texts =
      this.#modules.get(path) ??
      requireLazily('tinyglobby')
        .globSync('**/*.mts', options)
        .map((module) => readFileSync(module, 'utf8'))
    this.#modules.set(path, texts)
    return texts.some((text) => text.includes(`/${basename(file)}`))
  }

  /** Vite's templates have a root that only lists `references`, so the one that covers the folder counts. */
  #choose(folder: string, nearest: string): Tsconfig {
    const tree = this.#tree(nearest)
    const withFiles = tree.filter(({ config }) => config.files?.length !== 0 || config.include?.length)
    const covers = (result: TsConfigResult): boolean =>
      requireLazily('get-tsconfig').createFilesMatcher(result)(join(folder, 'index.ts')) !== undefined
    const chosen = (withFiles.length > 1 ? withFiles.find(covers) : undefined) ?? withFiles[0] ?? tree[0]
    const {
      allowArbitraryExtensions = false,
      allowJs,
      checkJs,
      moduleResolution,
      module,
    } = chosen?.config.compilerOptions ?? {}
    const resolvesAsNode = /^node(?:16|18|20|next)$/i.test(moduleResolution ?? module ?? '')
    const path = chosen?.path ?? nearest
    const allowsJs = allowJs ?? (checkJs === true || basename(path) === 'jsconfig.json')
    return { path, allowsArbitraryExtensions: allowArbitraryExtensions, allowsJs, resolvesAsNode }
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
      const config = requireLazily('get-tsconfig').parseTsconfig(path)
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
