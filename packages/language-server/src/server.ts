// The `mdconfig-language-server` command. The protocol library chooses the transport from the arguments.
import { LanguageServer } from './server/protocol.ts'

const TRANSPORT_FLAGS = ['--stdio', '--node-ipc']
const USAGE = 'Usage: mdconfig-language-server --stdio\n\nAn editor starts this command: see docs/editors.md.\n'
const USAGE_EXIT_CODE = 2

const flags = process.argv.slice(2)
if (flags.some((flag) => TRANSPORT_FLAGS.includes(flag))) {
  const server = new LanguageServer({
    docs: new URL('./diagnostics.md', import.meta.url),
    schemaChild: new URL('./schema-child.js', import.meta.url),
  })
  server.listen()
} else if (flags.includes('--help')) {
  process.stdout.write(USAGE)
} else {
  process.stderr.write(USAGE)
  process.exitCode = USAGE_EXIT_CODE
}
