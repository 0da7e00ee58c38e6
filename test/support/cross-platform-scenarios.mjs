import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createProject, printed, SETTINGS, SHOP } from './project.mjs'

/** Behaviour that must be the same on Linux and on Windows. */
export function crossPlatformScenarios() {
  test('declarations have the same bytes', async () => {
    const project = createProject({
      'package.json': { type: 'module', mdconfig: { dts: { dir: 'types' } } },
      'lib/base.md': SETTINGS,
      'src/shop.config.md': `<!-- mdconfig extends=../lib/base.md environments=live overrides=./local.yml -->\n\n${SHOP}`,
      'src/shop.config.live.md': '- PORT: 80',
      'src/local.yml': 'PORT: 81',
      'src/at.config.md': '<!-- mdconfig schema=../lib/at.mjs -->\n\n- Zoë: 1\n  > Two\n  > lines',
      'lib/at.mjs': "export default { '~standard': { validate: (value) => ({ value }) } }",
    })
    expect(await project.cli('types')).toMatchObject({ status: 0, stderr: '' })
    const written = ['shop', 'at'].map((name) => project.read(`types/src/${name}.config.md.d.ts`)).join('\n')
    expect(written).toBe(readFileSync(new URL('declarations.txt', import.meta.url), 'utf8'))
  })

  test('a backslash is a path separator in a glob', async () => {
    const project = createProject({
      'package.json': { mdconfig: { include: ['cfg\\*.md', '**/*.config.md'] } },
      'cfg/a.md': 'a: 1',
      'src/b.config.md': 'b: 1',
    })
    expect(await project.cli('check')).toMatchObject({ output: '2 configs checked: no problems\n' })
    expect(await project.cli('check', 'src\\*.config.md')).toMatchObject({ output: '1 config checked: no problems\n' })
  })

  test('a backslash is a path separator in the options comment', async () => {
    const project = createProject({
      'a.config.md': 'a: 1',
      'src/b.config.md':
        '<!-- mdconfig extends=..\\a.config.md overrides=.\\own\\b.yml schema=.\\own\\b.mjs -->\n\nb: 1',
      'src/own/b.yml': 'b: 2',
      'src/own/b.mjs': "export default { '~standard': { validate: (value) => ({ value: [value] }) } }",
    })
    expect(printed(await project.cli('print', 'src/b.config.md', '--schema'))).toEqual([{ a: '1', b: '2' }])
  })
}
