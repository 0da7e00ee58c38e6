import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { SLOW_INPUTS } from '../test/support/slow-inputs.mjs'
import { ms, table } from './measure.mjs'

export function slow() {
  const script = fileURLToPath(new URL('../test/support/parse-slow-input.mjs', import.meta.url))
  const results = Object.keys(SLOW_INPUTS).map((name) =>
    JSON.parse(execFileSync(process.execPath, ['--max-old-space-size=1024', script, name])),
  )
  const title = `The slowest of ${results.length} inputs of up to 1 MB that are built to be slow, under a 1 GB heap`
  const row = table(title, ['Input', 'Cold time', 'Result'])
  for (const { name, time, errors } of results.sort((a, b) => b.time - a.time).slice(0, 5)) {
    row([`\`\` ${name} \`\``, ms(time), errors.join(', ') || 'a value'])
  }
}
