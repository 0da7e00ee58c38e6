import { messageOf } from '../../base/diagnostics/printable.ts'
import { valueOfText } from '../../write/edit/value-of-text.ts'
import { toWritable } from '../../write/markdown/check.ts'
import { type Command, UsageError } from '../command.ts'
import { editFile } from '../edit-file.ts'

export const command: Command = {
  flags: { json: { type: 'boolean' } },

  run({ files, flags, format }) {
    const [file, pathText, text, ...rest] = files
    if (file === undefined || pathText === undefined || text === undefined || rest.length > 0) {
      throw new UsageError('set takes a file, a path and a value; quote those with spaces')
    }
    return editFile(file, pathText, format, (mergedRoot, path, values) => {
      try {
        return toWritable(flags.json ? JSON.parse(text) : valueOfText(text, mergedRoot, path, values), path)
      } catch (thrown) {
        const message = messageOf(thrown)
        if (!(thrown instanceof SyntaxError)) throw new UsageError(message)
        throw new UsageError(`the value is not JSON (${message}); fix it, or leave out --json`)
      }
    })
  },
}
