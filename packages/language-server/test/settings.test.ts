import { expect, test } from 'vitest'
import { createProject, SETTINGS } from '../../../test/support/project.mjs'
import { openText, outline, tokens } from '../src/service.ts'
import { startEditor } from './editor.mjs'

const [APP, LAYER] = ['env.config.md', 'env.config.live.md']
const start = () =>
  startEditor(
    createProject({ [APP]: SETTINGS.replace('only', 'only environments=live'), [LAYER]: '- PORT: 80' }),
    {},
    { PORT: '4711' },
  )

test("hover gives a row's type, words and variable, in a layer too, and reads no variable", async () => {
  const editor = await start()
  editor.type(APP)
  editor.type(LAYER)
  const hover = async (name, after) => (await editor.ask('hover', name, after)).contents.value
  expect(await hover(APP, '`PO')).toMatch(/PORT: port = 3000.*Where the server listens.*variable PORT.*live: +80/s)
  expect(await hover(APP, 'A Postgres')).toMatch(/DATABASE_URL: secret\n.*It is required/s)
  expect(await hover(LAYER, 'PO')).toMatch(/PORT: port = 80.*Where the server listens/s)
})

test('hover says that a row is public', async () => {
  const page = '<!-- mdconfig edition=2027 -->\n\n| Variable | Public |\n|-|-|\n| `SITE` | yes |\n| `NAME` | |\n'
  const editor = await startEditor(createProject({ [APP]: page }))
  editor.type(APP)
  const hover = async (after) => (await editor.ask('hover', APP, after)).contents.value
  expect(await hover('`SI')).toContain('It is public')
  expect(await hover('`NA')).not.toContain('public')
})

test('type words and the values of a choice are completed', async () => {
  const editor = await start()
  editor.type(APP, `${editor.project.read(APP)}| \`WAIT\` | du`)
  expect(await editor.labels(APP, '| du')).toEqual(expect.arrayContaining(['duration', 'secret', 'string[]']))
  expect(await editor.labels(APP, '`error` | ')).toEqual(['debug', 'info', 'error'])
  expect(await editor.labels(APP, 'Where')).toEqual([])
  editor.type(LAYER, '- LOG_LEVEL: ')
  expect(await editor.labels(LAYER, 'LEVEL: ')).toEqual(['debug', 'info', 'error'])
  editor.type(LAYER, '- S')
  expect(await editor.labels(LAYER, '- S')).toContain('SMTP_PORT')
})

test('each cell has the colour of its meaning, and the outline has the rows', () => {
  const config = openText(SETTINGS)
  const row = SETTINGS.split('\n')[6]
  const marks = tokens(config).filter(({ line }) => line === 6)
  expect(marks.map(({ character, length, kind }) => [row.slice(character, character + length), kind])).toEqual([
    ['`PORT`', 'property'],
    ['port', 'keyword'],
    ['`3000`', 'number'],
    ['Where the server listens.', 'prose'],
  ])
  expect(outline(config)[0]).toMatchObject({
    name: 'PORT',
    detail: '3000',
    range: { start: { line: 6, character: 0 } },
  })
})
