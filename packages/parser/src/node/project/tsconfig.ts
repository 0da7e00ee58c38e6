import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { TsConfigResult } from 'get-tsconfig'
import { isInside } from '../files/paths.ts'
import { requireLazily } from '../files/require-lazily.ts'

/** The tsconfig that governs the code in a folder. */
export interface Tsconfig {
  path: string
  allowsArbitraryExtensions: boolean
  allowsJs: boolean
  /** Whether imports resolve as under `node16` or `nodenext`. */
  resolvesAsNode: boolean
}

/** Matches the values of `module` and `moduleResolution` that follow Node's rules, such as `NodeNext`. */
const NODE_RESOLUTION = /^node(?:16|18|20|next)$/i

/** Finds the tsconfig for a folder, and reads each one only once. */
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
    if (!nearest) return []
    const folders: string[] = []
    for (const { path, config } of this.#tree(nearest)) {
      for (const option of [config.compilerOptions?.outDir, config.compilerOptions?.declarationDir]) {
        const output = resolve(dirname(path), option ?? '.')
        if (!isInside(output, path)) folders.push(output)
      }
    }
    return folders
  }

  /** Whether any `.mts` file under the tsconfig's folder mentions the file's name, and so probably imports it. */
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
    let chosen = withFiles[0] ?? tree[0]
    if (withFiles.length > 1) chosen = withFiles.find((result) => coversFolder(result, folder)) ?? chosen
    return summarize(chosen ?? { path: nearest, config: {} })
  }

  #findNearest(folder: string): string | undefined {
    if (this.#nearest.has(folder)) return this.#nearest.get(folder)
    const candidates = [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')]
    let nearest = candidates.find((path) => existsSync(path))
    const parent = dirname(folder)
    if (!nearest && parent !== folder) nearest = this.#findNearest(parent)
    this.#nearest.set(folder, nearest)
    return nearest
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

function coversFolder(tsconfig: TsConfigResult, folder: string): boolean {
  const matchFile = requireLazily('get-tsconfig').createFilesMatcher(tsconfig)
  return matchFile(join(folder, 'index.ts')) !== undefined
}

function summarize({ path, config }: TsConfigResult): Tsconfig {
  const { allowArbitraryExtensions = false, allowJs, checkJs, moduleResolution, module } = config.compilerOptions ?? {}
  const impliesAllowJs = checkJs === true || basename(path) === 'jsconfig.json'
  return {
    path,
    allowsArbitraryExtensions: allowArbitraryExtensions,
    allowsJs: allowJs ?? impliesAllowJs,
    resolvesAsNode: NODE_RESOLUTION.test(moduleResolution ?? module ?? ''),
  }
}
