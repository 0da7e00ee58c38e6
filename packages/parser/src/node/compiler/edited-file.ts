import { DEFAULT_ENVIRONMENT } from '../../read/model/directives.ts'
import type { EditedFile } from '../../write/edit/change-merged.ts'
import { readText } from '../files/config-text.ts'
import { ConfigLoader } from './config-loader.ts'

/** Prepares the file at `path` for trial edits. It holds the values of the config at `config` for one environment. */
export function editedFile(loader: ConfigLoader, config: string, environment: string, path: string): EditedFile {
  const main = environment === DEFAULT_ENVIRONMENT ? undefined : loader.readFile(config)
  return {
    source: readText(path),
    main,
    read: (source) => loader.readFile(path, { source }, main),
    readMerged(text) {
      const unsaved = (other: string): string | undefined => (other === path ? text : loader.unsaved(other))
      const trial = new ConfigLoader({ projects: loader.projects, unsaved })
      const first = trial.readConfig(config, { environment })
      // The main file is part of every environment, but a layer only of its own.
      const others = main ? [] : first.environments
      return [first, ...others.map((name) => trial.readConfig(config, { environment: name }))]
    },
  }
}
