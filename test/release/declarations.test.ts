import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { releaseFolder, todayFolder } from './build-release.mjs'

const PROGRAM = 'test/release/programs/0.1.0'

/** The program imports "mdconfig", which is the package that it lies in. */
function compileIn(folder) {
  const args = ['node_modules/typescript/bin/tsc', '--project', PROGRAM]
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })
  return { status, output: stdout + stderr }
}

test('the program compiles against the release', () => {
  rmSync(join(releaseFolder, PROGRAM), { recursive: true, force: true })
  cpSync(join(todayFolder, PROGRAM), join(releaseFolder, PROGRAM), { recursive: true })
  expect(compileIn(releaseFolder)).toEqual({ status: 0, output: '' })
})

test("the program compiles against today's declarations", () => {
  expect(compileIn(todayFolder)).toEqual({ status: 0, output: '' })
})

test('the program imports every released entry point', () => {
  const { exports } = JSON.parse(readFileSync(join(releaseFolder, 'package.json'), 'utf8'))
  const text = ['library.ts', 'hosts.ts'].map((file) => readFileSync(join(todayFolder, PROGRAM, file), 'utf8')).join('')
  const entries = Object.keys(exports).filter((entry) => exports[entry].types)
  expect(entries.filter((entry) => !text.includes(`'mdconfig${entry.slice(1)}'`))).toEqual([])
})
