import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { copy } from '../../scripts/copy.mjs'
import { currentFolder, releases } from './releases.mjs'

const read = (...steps) => readFileSync(join(...steps), 'utf8')

describe.for(releases)('the program for $version', ({ version, folder, codes }) => {
  const program = `test/release/programs/${version}`

  /** The program imports "mdconfig", which is the package that it lies in. */
  function compileIn(cwd) {
    const args = ['node_modules/typescript/bin/tsc', '--project', program]
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' })
    return { status, output: stdout + stderr }
  }

  test('compiles against that release', () => {
    rmSync(join(folder, program), { recursive: true, force: true })
    copy(join(currentFolder, program), join(folder, program))
    expect(compileIn(folder)).toEqual({ status: 0, output: '' })
  })

  test("compiles against today's declarations", () => {
    expect(compileIn(currentFolder)).toEqual({ status: 0, output: '' })
  })

  test('imports every entry point of that release', () => {
    const { exports } = JSON.parse(read(folder, 'package.json'))
    const text = readdirSync(join(currentFolder, program))
      .map((file) => read(currentFolder, program, file))
      .join('')
    const entries = Object.keys(exports).filter((entry) => exports[entry].types)
    expect(entries.filter((entry) => !text.includes(`'mdconfig${entry.slice(1)}'`))).toEqual([])
  })

  test('lists every code in the manual of that release', () => {
    const documented = read(folder, 'docs/diagnostics.md').match(/(?<=^#{2,3} )[a-z-]+$/gm)
    expect(codes.toSorted()).toEqual(documented.sort())
  })
})
