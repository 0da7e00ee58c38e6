import { messageOf } from '../../base/diagnostics/printable.ts'
import { valueOfText } from '../../write/edit/typed-text.ts'
import { toWritable } from '../../write/markdown/check.ts'
import { type Command, UsageError } from '../command.ts'
import { editFile } from '../edit-file.ts'

export const command: Command = {
  flags: { json: { type: 'boolean' } },

  run({ files, flags, format }) {
    const [file, typed, text, ...rest] = files
    if (file === undefined || typed === undefined || text === undefined || rest.length > 0)
      throw new UsageError('set takes a file, a path and a value; quote those with spaces')
    return editFile(file, typed, format, (whole, path, values) => {
      try {
        return toWritable(flags.json ? JSON.parse(text) : valueOfText(text, whole, path, values), path)
      } catch (thrown) {
        const message = messageOf(thrown)
        throw new UsageError(
          thrown instanceof SyntaxError ? `the value is not JSON (${message}); mend it, or leave out --json` : message,
        )
      }
    })
  },
}
