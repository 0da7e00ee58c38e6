import { expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { startEditor } from './editor.mjs'

const APP = 'app.config.md'
const LAYER = 'app.config.production.md'
const config = (body, schema = 'schema.cjs') => `<!-- mdconfig values=typed schema=./${schema} -->\r\n\r\n${body}`
const schemaOf = (body) => `module.exports = { '~standard': { version: 1, validate(value) { ${body} } } }`
const REFUSE = "return { issues: [{ message: 'refused ' + value.port }] }"

test('only trusted: true runs a schema', async () => {
  const project = createProject({
    'schema.cjs': schemaOf(`require('fs').appendFileSync('ran', value.port + ' '); ${REFUSE}`),
  })
  const editors = await Promise.all(
    [undefined, { trusted: 'true' }, { trusted: true }].map((options) => startEditor(project, options)),
  )
  for (const [port, editor] of editors.entries()) {
    editor.type(APP, config(`- port: ${port}`))
    await editor.shows(APP, ...(port === 2 ? ['schema'] : []))
  }
  expect(project.read('ran')).toBe('2 ')
})

test('a schema checks unsaved text in every environment, offers completions, and is followed', async () => {
  const project = createProject(
    {
      'limit.json': '1000',
      'schema.js': `import { z } from 'zod'
        import limit from './limit.json'
        export default z.object({ port: z.number().max(limit), level: z.enum(['low', '😀']).optional(), at: z.date().optional() })`,
      [LAYER]: '- port: 443',
    },
    ['zod'],
  )
  const editor = await startEditor(project, { trusted: true })
  const app = (body) => editor.type(APP, config(body, 'schema.js environments=production'))
  app('- port: 80\r\n- level: 😀😀')
  await expect.poll(() => editor.diagnostics(APP)?.[0]?.code).toBe('schema')
  expect(editor.textAt(APP, editor.diagnostics(APP)[0].range)).toBe('😀😀')
  expect(await editor.labels(APP, 'level: ')).toEqual(['low', '😀'])
  app('- port: 80\r\n- le')
  expect(await editor.labels(APP, '- le')).toEqual(['level', 'at'])

  app('- port: 80')
  editor.type(LAYER, '- port: 8443')
  expect(editor.textAt(LAYER, (await editor.shows(LAYER, 'schema'))[0].range)).toBe('8443')
  expect((await editor.shows(APP, 'schema'))[0].message).toContain('(in production)')
  project.write({ 'limit.json': '9000' })
  await editor.shows(LAYER)
  project.remove('schema.js')
  await editor.shows(APP, 'bad-schema')
})

test('a schema that hangs, exits, prints or is slow takes nothing down', async () => {
  const project = createProject({
    'hangs.cjs': 'for (;;);',
    'schema.cjs': "require('./exits.cjs')",
    'exits.cjs': 'process.exit(3)',
  })
  const editor = await startEditor(project, { trusted: true })
  editor.type('hangs.config.md', config('- port: 1', 'hangs.cjs'))
  editor.type(APP, config('- port: 1'))
  expect((await editor.shows(APP, 'bad-schema'))[0].message).toContain('./schema.cjs ended its process with status 3')
  expect((await editor.ask('hover', 'hangs.config.md', 'port')).contents.value).toContain('port: number = 1')

  project.write({ 'exits.cjs': "console.log('noise'); console.error('noise'); process.send(null)" })
  await expect.poll(() => editor.diagnostics(APP)[0]?.message).toContain('does not export a Standard Schema')
  expect(editor.server.output).not.toContain('noise')

  project.write({ 'fixed.cjs': "require('fs').writeFileSync('looping', ''); for (;;);" })
  editor.type(APP, config('- port: 1', 'fixed.cjs'))
  await expect.poll(() => project.has('looping')).toBe(true)
  await project.save({ 'fixed.cjs': schemaOf(REFUSE) })
  await editor.shows(APP, 'schema')

  // The answer for 2 is held back until the one for 3 has come.
  const wait = "fs.writeFileSync('started', ''); while (!fs.existsSync('go'));"
  project.write({ 'slow.cjs': schemaOf(`const fs = require('fs'); if (value.port === 2) { ${wait} } ${REFUSE}`) })
  editor.type(APP, config('- port: 2', 'slow.cjs'))
  await expect.poll(() => project.has('started')).toBe(true)
  editor.type(APP, config('- port: 3', 'slow.cjs'))
  await editor.shows(APP, 'schema')
  project.write({ go: '' })

  expect((await editor.shows('hangs.config.md', 'bad-schema'))[0].message).toContain(
    'did not respond within 10 seconds',
  )
  expect(editor.diagnostics(APP)[0].message).toContain('refused 3')
  expect(editor.server.output).not.toContain('refused 2')
})
