import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../../../test/support/project.mjs'

const SOURCE = join(ROOT, 'packages/parser/src')
const [, table] = /## Data flow\n(.*?)\n#/s.exec(readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8'))
const ORDER = Array.from(table.matchAll(/^\| `(\w+)`/gm), ([, folder]) => folder)

test('docs/architecture.md lists every folder', () => {
  const folders = readdirSync(SOURCE, { withFileTypes: true }).filter((entry) => entry.isDirectory())
  expect(folders.map(({ name }) => name).sort()).toEqual(ORDER.toSorted())
})

test.each(ORDER)('%s imports only from the folders above it', (folder) => {
  const imports = readdirSync(join(SOURCE, folder)).flatMap((file) =>
    Array.from(readFileSync(join(SOURCE, folder, file), 'utf8').matchAll(/'\.\.\/(\w+)[/.]/g), ([, from]) => ({
      file,
      from,
    })),
  )
  expect(imports.filter(({ from }) => !ORDER.slice(0, ORDER.indexOf(folder)).includes(from))).toEqual([])
})
