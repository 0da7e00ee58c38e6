import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, printed } from '../../../test/support/project.mjs'
import { parse } from '../src/index.ts'
import { loadConfig } from '../src/node.ts'

const FILE = 'a.config.md'
const PAGE = '# App\n\nNote: only prose.\n\n- port: 80\n'
const comment = (options) => `<!-- mdconfig ${options} -->\n\n`

function load(files, mdconfig = {}, options = {}) {
  const project = createProject({ 'package.json': { mdconfig }, ...files })
  return loadConfig(join(project.root, FILE), { env: {}, ...options })
}

describe('an option that is set anywhere wins over the edition', () => {
  const PLACES = ['package.json', 'call', 'comment']

  test.each(PLACES.flatMap((a) => PLACES.map((b) => [a, b])))('the edition in %s, values in %s', async (a, b) => {
    const settings = [
      [a, 'edition', 2027],
      [b, 'values', 'string'],
    ]
    for (const ordered of [settings, settings.toReversed()]) {
      const entriesIn = (place) => ordered.filter(([where]) => where === place).map(([, ...entry]) => entry)
      const comments = entriesIn('comment').map((entry) => comment(entry.join('=')))
      const [inPackage, inCall] = ['package.json', 'call'].map((place) => Object.fromEntries(entriesIn(place)))
      expect(await load({ [FILE]: comments.join('') + PAGE }, inPackage, inCall)).toEqual({ port: '80' })
    }
  })

  test.each([
    ['title=key', PAGE, { App: { port: 80 } }],
    ['paragraphs=pairs', 'a: 1\n', { a: 1 }],
    ['settings=false', '| Variable |\n| - |\n| A |\n', [{ Variable: 'A' }]],
  ])('%s', (option, page, value) => {
    expect(parse(comment(`edition=2027 ${option}`) + page)).toEqual(value)
    expect(parse(comment(`${option} edition=2027`) + page)).toEqual(value)
  })
})

test('a comment at the end of a page sets the edition', () => {
  expect(parse(`${PAGE}\n${comment('edition=2027')}`)).toEqual({ port: 80 })
})

describe('layers and bases', () => {
  const env = { MDCONFIG_ENV: 'live' }
  const LIVE = '# Live\n\nNote: only prose.\n\n- port: 81\n'

  test.each(['', comment('edition=2027')])(
    'a layer that starts with %j has the edition of its main file',
    async (start) => {
      const files = { [FILE]: comment('edition=2027 environments=live') + PAGE, 'a.config.live.md': start + LIVE }
      expect(await load(files, {}, { env })).toEqual({ port: 81 })
    },
  )

  test('a layer cannot turn the edition on', async () => {
    const files = { [FILE]: `${comment('environments=live')}- port: 80\n`, 'a.config.live.md': comment('edition=2027') }
    await expect(async () => load(files, {}, { env })).rejects.toThrow('edition')
  })

  test("a base has the project's edition, and not that of the page which extends it", async () => {
    const base = '- size: 1\n'
    const page = (options) => ({ [FILE]: comment(`extends=./base.md ${options}`) + PAGE, 'base.md': base })
    expect(await load(page(''), { edition: '2027' })).toEqual({ size: 1, port: 80 })
    expect(await load(page('edition=2027'))).toEqual({ size: '1', port: 80 })
  })
})

describe('hosts', () => {
  const files = { [FILE]: PAGE, 'main.js': `import config from './${FILE}'\nconsole.log(JSON.stringify(config))` }

  test('--edition', async () => {
    const project = createProject(files)
    expect(printed(await project.cli('print', FILE, '--edition', '2027'))).toEqual({ port: 80 })
    expect(printed(await project.cli('print', FILE, '--values=string', '--edition=2027'))).toEqual({ port: '80' })
    expect(await project.cli('print', FILE, '--edition', '2031')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('2027'),
    })
  })

  test('register', async () => {
    const start = "import { register } from 'mdconfig/register'\nregister({ edition: 2027 })\nawait import('./main.js')"
    const project = createProject({ ...files, 'start.js': start })
    expect(printed(await project.run(process.execPath, ['start.js']))).toEqual({ port: 80 })
  })

  test('a plugin', async () => {
    const build = `import { build } from 'esbuild'
      import mdconfig from 'mdconfig/esbuild'
      await build({ entryPoints: ['main.js'], bundle: true, outfile: 'out.js', plugins: [mdconfig({ edition: 2027 })] })
      await import('./out.js')`
    const project = createProject({ ...files, 'build.js': build }, ['esbuild'])
    expect(printed(await project.run(process.execPath, ['build.js']))).toEqual({ port: 80 })
  })
})
