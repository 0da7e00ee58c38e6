import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../../../test/support/project.mjs'

const SOURCE = join(ROOT, 'packages/parser/src')
const [, table] = /## Folders\n(.*?)\nThe files/s.exec(readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8'))
const ORDER = Array.from(table.matchAll(/^\| `(\w+)`/gm), ([, folder]) => folder)

test('docs/architecture.md lists every folder', () => {
  const folders = readdirSync(SOURCE, { withFileTypes: true }).filter((entry) => entry.isDirectory())
  expect(folders.map(({ name }) => name).sort()).toEqual(ORDER.toSorted())
})

test.each(ORDER)('%s imports only from the folders above it', (folder) => {
  const allowed = ORDER.slice(0, ORDER.indexOf(folder) + 1)
  const files = readdirSync(join(SOURCE, folder), { recursive: true }).filter((file) => file.endsWith('.ts'))
  const wrongImports = []
  for (const file of files) {
    const path = join(SOURCE, folder, file)
    for (const [, specifier] of readFileSync(path, 'utf8').matchAll(/'(\.[^']*\.ts)'/g)) {
      const [target] = relative(SOURCE, join(dirname(path), specifier)).split(sep)
      if (!allowed.includes(target)) wrongImports.push({ file, specifier })
    }
  }
  expect(files).not.toEqual([])
  expect(wrongImports).toEqual([])
})

test.each(['parser', 'unplugin', 'node-loader', 'language-server'])(
  '%s has no circle of imports, even of types',
  (name) => {
    const source = join(ROOT, 'packages', name, 'src')
    const circles = []
    const done = new Set()
    const visit = (file, trail) => {
      if (trail.includes(file)) circles.push(trail.slice(trail.indexOf(file)).map((one) => relative(source, one)))
      if (done.has(file)) return
      done.add(file)
      for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']*\.ts)'/g))
        visit(join(dirname(file), path), [...trail, file])
    }
    for (const file of readdirSync(source, { recursive: true })) if (file.endsWith('.ts')) visit(join(source, file), [])
    expect(done.size).toBeGreaterThan(5)
    expect(circles).toEqual([])
  },
)
