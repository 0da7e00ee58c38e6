import { type Command, UsageError } from '../command.ts'
import { editFile } from '../edit-file.ts'

export const command: Command = {
  flags: {},

  run({ files, format }) {
    const [file, typed, ...rest] = files
    if (file === undefined || typed === undefined || rest.length > 0)
      throw new UsageError('remove takes a file and a path; quote a path with spaces')
    return editFile(file, typed, format)
  },
}
