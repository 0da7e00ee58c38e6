import type { EditedFile } from '../edit/change-merged.ts'
import { readText } from '../files/config-text.ts'
import { DEFAULT_ENVIRONMENT } from '../model/directives.ts'
import type { Reader } from './reader.ts'

/** The file at `path`, which holds the values of the config at `config` for an environment, ready for trial edits. */
export function editedFile(reader: Reader, config: string, environment: string, path: string): EditedFile {
  const main = environment === DEFAULT_ENVIRONMENT ? undefined : reader.read(config)
  return {
    source: readText(path),
    main,
    read: (source) => reader.read(path, { source }, main),
    readMerged(text) {
      const { unsaved } = reader
      reader.unsaved = (other) => (other === path ? text : unsaved(other))
      try {
        const first = reader.readWhole(config, { environment })
        const others = main ? [] : first.environments
        return [first, ...others.map((name) => reader.readWhole(config, { environment: name }))]
      } finally {
        reader.unsaved = unsaved
      }
    },
  }
}
