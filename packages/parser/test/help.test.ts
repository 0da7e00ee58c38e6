import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../../../test/support/project.mjs'

const FLAG = /(?<=[ `])(?:--[a-z]+|-[a-z](?=`?,))/g
const flagsIn = (text) => [...new Set(text.match(FLAG))].sort()

const readHelp = () =>
  execFileSync(process.execPath, [join(ROOT, 'packages/parser/bin/mdconfig.js'), '--help'], { encoding: 'utf8' })
const manual = readFileSync(join(ROOT, 'docs/cli.md'), 'utf8')

test('--help and docs/cli.md have the same commands', () => {
  const headings = manual.match(/(?<=^## ).*/gm).flatMap((title) => title.split(/, | and /))
  expect(readHelp().match(/(?<=^ {2})[a-z]+/gm)).toEqual(headings)
})

test('--help and docs/cli.md have the same flags', () => {
  const help = readHelp()
  expect(flagsIn(help)).toEqual(expect.arrayContaining(['--fix', '-o']))
  expect(flagsIn(help)).toEqual(flagsIn(manual))
})
