// Loads one of the large overrides in the working folder, and prints the codes of its errors.
import { writeFileSync } from 'node:fs'
import { loadConfig } from '../../packages/parser/dist/node.js'
import { LARGE_OVERRIDES } from './large-overrides.mjs'

const [name, size] = process.argv.slice(2)
writeFileSync('app.config.md', '<!-- mdconfig values=typed -->\n\n- list:\n  - 1\n')
writeFileSync(name, LARGE_OVERRIDES[name](Number(size)))
try {
  loadConfig('app.config.md', { overrides: [name], onWarning() {} })
  console.log('[]')
} catch (error) {
  if (!error.diagnostics) throw error
  console.log(JSON.stringify([...new Set(error.diagnostics.map(({ code }) => code))]))
}
