// The command. The protocol's library picks the transport from the arguments.
import { serve } from './server/protocol.ts'

const TRANSPORT = /^--(?:stdio|node-ipc)$/
const USAGE = 'Usage: mdconfig-language-server --stdio\n\nAn editor starts this command: see docs/editors.md.\n'
const BAD_USAGE = 2

const flags = process.argv.slice(2)
if (flags.some((flag) => TRANSPORT.test(flag))) {
  serve({
    docs: new URL('./diagnostics.md', import.meta.url),
    schemaChild: new URL('./schema-child.js', import.meta.url),
  })
} else if (flags.includes('--help')) {
  process.stdout.write(USAGE)
} else {
  process.stderr.write(USAGE)
  process.exitCode = BAD_USAGE
}
