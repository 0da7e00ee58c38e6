import { DEFAULT_ENVIRONMENT } from '../../read/model/directives.ts'
import type { EditedFile } from '../../write/edit/change-merged.ts'
import { readText } from '../files/config-text.ts'
import { Reader } from './config-loader.ts'

/** The file at `path`, which holds the values of the config at `config` for an environment, ready for trial edits. */
export function editedFile(reader: Reader, config: string, environment: string, path: string): EditedFile {
  const main = environment === DEFAULT_ENVIRONMENT ? undefined : reader.read(config)
  return {
    source: readText(path),
    main,
    read: (source) => reader.read(path, { source }, main),
    readMerged(text) {
      const unsaved = (other: string): string | undefined => (other === path ? text : reader.unsaved(other))
      const trial = new Reader({ projects: reader.projects, unsaved })
      const first = trial.readWhole(config, { environment })
      return [first, ...(main ? [] : first.environments).map((name) => trial.readWhole(config, { environment: name }))]
    },
  }
}
