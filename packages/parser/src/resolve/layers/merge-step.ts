import type { SourceFile } from '../../read/model/source-file.ts'

/**
 * The role of a file that is merged over others.
 *
 * - An `extension` is a file with `extends`. It can add keys, and its settings rows can redefine those of its base.
 * - A `layer` holds the values of one environment, as `app.production.md` does. It can change values, but not add keys.
 * - An `override` holds the values of one machine. A new key in it is reported less severely than in a layer.
 */
export type Stage = 'extension' | 'layer' | 'override'

/** One step of building a config: one file is merged over the result of the files before it. */
export interface MergeStep {
  /** The config's main file. Every node that has no `file` comes from it. */
  main: SourceFile
  /** The file that is merged in this step. */
  file: SourceFile
  stage: Stage
}
