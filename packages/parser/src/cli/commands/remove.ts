import { type Command, UsageError } from '../command.ts'
import { editFile } from '../edit-file.ts'

export const command: Command = {
  flags: {},

  run({ files, format }) {
    const [file, pathText, ...rest] = files
    if (file === undefined || pathText === undefined || rest.length > 0) {
      throw new UsageError('remove takes a file and a path; quote a path with spaces')
    }
    return editFile(file, pathText, format)
  },
}
