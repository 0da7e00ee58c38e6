import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { copy } from '../../scripts/copy.mjs'
import { currentFolder, releases } from './releases.mjs'

const NO_ERRORS = { status: 0, output: '' }

function readText(folder, file) {
  return readFileSync(join(folder, file), 'utf8')
}

/** A program imports "mdconfig", which resolves to the enclosing package. So it must be inside `packageFolder`. */
function typeCheck(programFolder, packageFolder) {
  const args = ['node_modules/typescript/bin/tsc', '--project', programFolder]
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: packageFolder, encoding: 'utf8' })
  return { status, output: stdout + stderr }
}

describe.for(releases)('the program for $version', ({ version, folder: releaseFolder, codes }) => {
  const programFolder = join(currentFolder, 'test/release/programs', version)

  test('compiles against that release', () => {
    const copyFolder = mkdtempSync(join(releaseFolder, 'program-'))
    onTestFinished(() => rmSync(copyFolder, { recursive: true, force: true }))
    copy(programFolder, copyFolder)
    expect(typeCheck(copyFolder, releaseFolder)).toEqual(NO_ERRORS)
  })

  test('compiles against the current declarations', () => {
    expect(typeCheck(programFolder, currentFolder)).toEqual(NO_ERRORS)
  })

  test('imports every entry point of that release', () => {
    const { exports } = JSON.parse(readText(releaseFolder, 'package.json'))
    const typedEntries = Object.keys(exports).filter((entry) => exports[entry].types)
    const specifiers = typedEntries.map((entry) => entry.replace('.', 'mdconfig'))

    const sources = readdirSync(programFolder).map((file) => readText(programFolder, file))
    const isImported = (specifier) => sources.some((source) => source.includes(`'${specifier}'`))
    expect(specifiers.filter((specifier) => !isImported(specifier))).toEqual([])
  })

  test('lists every code in the manual of that release', () => {
    const documentedCodes = readText(releaseFolder, 'docs/diagnostics.md').match(/(?<=^#{2,3} )[a-z-]+$/gm)
    expect(codes.toSorted()).toEqual(documentedCodes.toSorted())
  })
})
