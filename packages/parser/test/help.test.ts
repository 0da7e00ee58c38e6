import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../../../test/support/project.mjs'
import { formatHelp } from '../src/cli/help.ts'

const FLAG = /(?<=[ `])(?:--[a-z]+|-[a-z](?=`?,))/g
const flagsIn = (text) => [...new Set(text.match(FLAG))].sort()

const readHelp = (...args) =>
  execFileSync(process.execPath, [join(ROOT, 'packages/parser/bin/mdconfig.js'), ...args, '--help'], {
    encoding: 'utf8',
  })
const manual = readFileSync(join(ROOT, 'docs/cli.md'), 'utf8')

test('--help and docs/cli.md have the same commands', () => {
  const headings = manual.match(/(?<=^## ).*/gm).flatMap((title) => title.split(/, | and /))
  expect(readHelp().match(/(?<=^ {2})[a-z]+/gm)).toEqual(headings.filter((title) => title !== 'Shared options'))
})

test('--help and docs/cli.md have the same flags', () => {
  const help = readHelp()
  expect(flagsIn(help)).toEqual(expect.arrayContaining(['--fix', '-o']))
  expect(flagsIn(help)).toEqual(flagsIn(manual))
})

test('COMMAND --help shows that command alone, with examples', () => {
  const help = readHelp('convert')
  expect(help).toMatch(/^Usage: mdconfig convert /)
  expect(help).toContain('--force')
  expect(help).toContain('Examples\n  mdconfig convert config.yaml')
  expect(help).not.toContain('--watch')
  expect(readHelp('help', 'convert')).toBe(help)
})

test.each(formatHelp().match(/(?<=^ {2})[a-z]+/gm))('the help of %s has its flags and an example', async (name) => {
  const { command } = await import(`../src/cli/commands/${name}.ts`)
  const help = formatHelp(name)
  for (const flag of Object.keys(command.flags)) expect(help).toContain(` --${flag} `)
  expect(help).toContain(`Examples\n  mdconfig ${name}`)
})
