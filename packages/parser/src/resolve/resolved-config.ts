import type { Path } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import type { Diagnostic } from '../base/diagnostics/diagnostic.ts'
import { DEFAULT_ENVIRONMENT } from '../read/model/directives.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import type { ValueNode } from '../read/model/value-node.ts'

/**
 * A config in one environment. It starts as its main file alone, and the steps of this folder add to it in order:
 *
 * 1. `applyLayers` merges the bases, the main file and their layers for the environment.
 * 2. `applyOverrides` merges the override files over that.
 * 3. `resolveVariables` reads the environment variables, unless a generated module does so when it runs. The variable
 *    of a settings row wins over every file. A `${NAME}` is part of a value, so a later file can replace it.
 * 4. `applySchema` validates the result.
 */
export class ResolvedConfig {
  /** The file that was imported or named. */
  readonly main: SourceFile
  /** The main file, followed by the bases, layers and overrides that were read for it. */
  readonly files: SourceFile[]
  /** The value of all the files together. A node in it that has no `file` comes from the main file. */
  mergedRoot: ValueNode
  /** The value of `mergedRoot`, with the variables that have been read so far. */
  value: Value
  /** Whether the config went through a merge. Otherwise `mergedRoot` is the main file's root. */
  isMerged = false
  /** The environments that the main file and its bases declare. */
  environments: string[] = []
  /** The environment whose layers apply. */
  environment = DEFAULT_ENVIRONMENT
  /** The environment that was asked for, which the page need not declare. Without it, the variables say which it is. */
  requestedEnvironment: string | undefined
  /** The nodes whose variables have been read. The nodes themselves still hold what the file says. */
  readonly resolvedNodes = new Set<ValueNode>()
  /** The paths of the values that no message may show. */
  readonly redactedPaths: Path[] = []

  constructor(main: SourceFile) {
    this.main = main
    this.files = [main]
    this.mergedRoot = main.root
    this.value = main.root.value
  }

  /** Whether the main file or a base names overrides, even if none was read. */
  get takesOverrides(): boolean {
    return this.files.some((file) => file.directives.overrides)
  }

  get hasVariables(): boolean {
    return this.files.some((file) => file.hasVariables)
  }

  get diagnostics(): Diagnostic[] {
    // Files of one project share its diagnostics, which are listed once.
    const ofProjects = new Set(this.files.flatMap((file) => file.projectDiagnostics))
    return [...ofProjects].concat(...this.files.map((file) => file.reporter.diagnostics(file.format)))
  }

  get isValid(): boolean {
    return this.files.every((file) => file.isValid)
  }

  add(file: SourceFile): SourceFile {
    this.files.push(file)
    return file
  }

  /** Returns a config with the same files and environment, but with only a part of the value. */
  withRoot(root: ValueNode, value: Value): ResolvedConfig {
    return Object.assign(new ResolvedConfig(this.main), this, { mergedRoot: root, value })
  }

  setMergedRoot(root: ValueNode): void {
    this.mergedRoot = root
    this.value = root.value
    this.isMerged = true
  }
}
