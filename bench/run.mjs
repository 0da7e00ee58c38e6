// `npm run bench` runs every part, and `npm run bench -- start bundle` those that are named.
import { cpus } from 'node:os'
import { editor } from './editor.mjs'
import { growth, peers } from './in-process.mjs'
import { slow } from './slow.mjs'
import { start } from './start-up.mjs'
import { bundle, largeModule } from './whole-process.mjs'

const PARTS = { start, peers, growth, bundle, module: largeModule, editor, slow }
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name))
if (unknown) {
  console.error(`There is no part "${unknown}". Use ${Object.keys(PARTS).join(', ')}.`)
  process.exit(2)
}

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`)
for (const name of chosen) await PARTS[name]()
