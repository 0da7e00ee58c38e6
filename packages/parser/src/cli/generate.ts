import { isError } from '../base/diagnostics/diagnostic.ts'
import type { Compiled } from '../codegen/compile.ts'
import { type Compiler, createCompiler, type FileResult } from '../node/compiler/compiler.ts'
import { displayPath } from '../node/files/paths.ts'
import { applyChange, type Change } from '../node/generated/declarations.ts'
import { search } from '../node/project/search.ts'
import { BAD_CONFIG, BAD_USAGE, type Command, type Invocation, UsageError } from './command.ts'
import { findConfigs, followLink } from './find-configs.ts'
import { pluralize, showDiagnostics, tryAndReport, withFile } from './terminal.ts'
import { watch } from './watch.ts'

/** A file name such as `tsconfig.json` or `jsconfig.app.json`. */
const TSCONFIG = /^[tj]sconfig.*\.json$/

/** What one run of a command writes for the configs. */
export interface Generator {
  compile(target: string): FileResult | Promise<FileResult>
  /** Returns the changes for a config that compiled. If `path` is a link, `target` is the file that was compiled. */
  changes(path: string, target: string, compiled: Compiled, result: FileResult): Change[]
  /** Returns the generated files under the working folder whose configs are gone. */
  leftovers(configs: string[]): string[]
}

/** Creates a command that keeps generated files up to date, with `--watch` and `--check`. */
export function generatingCommand(
  name: string,
  createGenerator: (compiler: Compiler, flags: Invocation['flags']) => Generator,
  ownFlags: Command['flags'] = {},
): Command {
  return {
    flags: { watch: { type: 'boolean' }, check: { type: 'boolean' }, ...ownFlags },

    run(invocation) {
      const { flags, files, format } = invocation
      if (flags.watch && flags.check) throw new UsageError('--watch and --check cannot be used together')
      const dependencies = new Set<string>()
      const rerun = flags['out-dir'] ? `${name} --out-dir ${flags['out-dir']}` : name
      const update = (onLocked?: () => void): Promise<number> => {
        const compiler = createCompiler({ options: format })
        return new Update(createGenerator(compiler, flags), invocation, dependencies, onLocked).run(
          rerun,
          findConfigs(compiler, files),
        )
      }
      if (!flags.watch) return update()

      const listWatchedFiles = (): string[] => [
        ...findConfigs(createCompiler({ options: format }), files),
        ...search(process.cwd(), TSCONFIG),
        ...dependencies,
      ]
      return watch(listWatchedFiles, update)
    },
  }
}

/** One pass that updates the generated files or, with `--check`, lists those that are out of date. */
class Update {
  readonly #generator: Generator
  readonly #invocation: Invocation
  /** Collects the files that the configs depend on, for `--watch`. */
  readonly #dependencies: Set<string>
  readonly #onLocked: (() => void) | undefined
  #exitCode = 0
  #hasChanges = false

  constructor(generator: Generator, invocation: Invocation, dependencies: Set<string>, onLocked?: () => void) {
    this.#generator = generator
    this.#invocation = invocation
    this.#dependencies = dependencies
    this.#onLocked = onLocked
  }

  /** Returns the exit code. */
  async run(commandName: string, configs: string[]): Promise<number> {
    const { files, flags } = this.#invocation
    for (const path of configs) {
      await this.#attempt(() => this.#updateConfig(path))
    }
    if (files.length === 0) await this.#attempt(() => this.#removeLeftovers(configs))

    if (this.#hasChanges) {
      if (flags.check) process.stdout.write(`Run "mdconfig ${commandName}" to update them.\n`)
    } else if (this.#exitCode === 0) {
      process.stdout.write(`${pluralize(configs.length, 'config')}: nothing to update\n`)
    }
    return this.#exitCode
  }

  async #updateConfig(path: string): Promise<void> {
    const target = await withFile('read', path, () => followLink(path))
    const result = await withFile('read', path, () => this.#generator.compile(target))
    for (const dependency of result.dependencies) {
      this.#dependencies.add(dependency)
    }
    showDiagnostics(process.stderr, result.diagnostics)
    const { compiled } = result
    if (!compiled || result.diagnostics.some(isError)) {
      this.#fail(BAD_CONFIG)
      return
    }
    const changes = await withFile('write', path, () => this.#generator.changes(path, target, compiled, result))
    for (const change of changes) {
      await this.#apply(change)
    }
  }

  async #removeLeftovers(configs: string[]): Promise<void> {
    const leftovers = await withFile('read', process.cwd(), () => this.#generator.leftovers(configs))
    for (const path of leftovers) {
      await this.#attempt(() => this.#apply({ path }))
    }
  }

  async #apply(change: Change): Promise<void> {
    const isRemoval = change.text === undefined
    let label: string
    if (this.#invocation.flags.check) {
      this.#fail(BAD_CONFIG)
      label = isRemoval ? 'left over:' : 'out of date:'
    } else {
      await withFile('write', change.path, () => applyChange(change))
      label = isRemoval ? 'removed' : 'wrote'
    }
    process.stdout.write(`${label} ${displayPath(change.path)}\n`)
    this.#hasChanges = true
  }

  async #attempt(action: () => Promise<void>): Promise<void> {
    const succeeded = await tryAndReport(action, this.#onLocked)
    if (!succeeded) this.#fail(BAD_USAGE)
  }

  /** The highest exit code wins. */
  #fail(exitCode: number): void {
    this.#exitCode = Math.max(this.#exitCode, exitCode)
  }
}
