import { DEFAULT_ENVIRONMENT } from '../../read/model/directives.ts'
import type { EditedFile } from '../../write/edit/change-merged.ts'
import { readText } from '../files/config-text.ts'
import { ConfigLoader } from './config-loader.ts'

/** The file at `path`, which holds the values of the config at `config` for an environment, ready for trial edits. */
export function editedFile(reader: ConfigLoader, config: string, environment: string, path: string): EditedFile {
  const main = environment === DEFAULT_ENVIRONMENT ? undefined : reader.readFile(config)
  return {
    source: readText(path),
    main,
    read: (source) => reader.readFile(path, { source }, main),
    readMerged(text) {
      const unsaved = (other: string): string | undefined => (other === path ? text : reader.unsaved(other))
      const trial = new ConfigLoader({ projects: reader.projects, unsaved })
      const first = trial.readConfig(config, { environment })
      return [first, ...(main ? [] : first.environments).map((name) => trial.readConfig(config, { environment: name }))]
    },
  }
}
