import { expect, test } from 'vitest'
import { condaNode, NODE_24 } from '../support/conda-node.mjs'
import { createProject } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

const TABLE = `
| Setting | Variable | Type | Default |
| --- | --- | --- | --- |
| port | TEST_PORT | port | 80 |
| token | TOKEN | secret | required |
| db.password | DB_PASSWORD | secret | required |
`
const PAGES = {
  'plain.config.md': `<!-- mdconfig edition=2027 -->\n${TABLE}`,
  'frozen.config.md': `<!-- mdconfig edition=2027 schema=./schema.cjs -->\n${TABLE}`,
  'schema.cjs': `const { z } = require('zod')
    module.exports = z.object({ db: z.object({ password: z.string() }).readonly() }).readonly()`,
}
const env = { TOKEN: 'hunter2', DB_PASSWORD: 'hunter3' }
const LABELLED = { port: 80, token: '[secret]', db: { password: '[secret]' } }

test.each(['plain', 'frozen'])('pino and winston label the secrets of a %s config', async (name) => {
  const main = `import pino from 'pino'
    import winston from 'winston'
    import config from './${name}.config.md'
    const log = pino(pino.destination({ sync: true }))
    log.info({ config })
    log.child({ config }).info('child')
    const logger = winston.createLogger({ transports: [new winston.transports.Console()] })
    logger.info({ config })
    logger.info('started', { config })
    log.info(config)
    logger.info('started', config)`
  const project = createProject({ ...PAGES, 'main.js': main }, ['zod'])
  project.link('pino', tool('pino')).link('winston', tool('winston'))
  const { stdout, stderr } = await project.run(process.execPath, ['--import', 'mdconfig/register', 'main.js'], { env })
  expect(stderr).toBe('')
  const lines = stdout.trim().split('\n')
  const entries = lines.map((line) => JSON.parse(line))
  const configs = entries.map((entry) => entry.config ?? entry.message?.config).filter(Boolean)
  expect(configs).toEqual([LABELLED, LABELLED, LABELLED, LABELLED])
  // The last two calls copy the top-level keys, as the docs say.
  expect(entries.filter((entry) => entry.token === 'hunter2')).toHaveLength(2)
  expect(stdout).not.toContain('hunter3')
})

test('t.mock.property replaces a secret, which stays labelled', async () => {
  const main = `import assert from 'node:assert'
    import { test } from 'node:test'
    import config from './plain.config.md'
    test('mocks', (t) => {
      t.mock.property(config, 'token', 'mocked')
      assert.equal(config.token, 'mocked')
      assert.equal(JSON.stringify(config), '${JSON.stringify(LABELLED)}')
    })
    test('restores', () => assert.deepStrictEqual(config, { port: 80, token: 'hunter2', db: { password: 'hunter3' } }))`
  const project = createProject({ ...PAGES, 'main.js': main })
  const { status, output } = await project.run(condaNode(NODE_24), ['--import', 'mdconfig/register', 'main.js'], {
    env,
  })
  expect(status, output).toBe(0)
  expect(output).toContain('pass 2')
})

test('jest.replaceProperty replaces a secret, which stays labelled', async () => {
  const files = {
    'package.json': { jest: { cacheDirectory: '<rootDir>/.cache', transform: { '\\.config\\.md$': 'mdconfig/jest' } } },
    'a.test.js': `const config = require('./plain.config.md')
      const frozen = require('./frozen.config.md')
      test('mocks', () => {
        const mock = jest.replaceProperty(config, 'token', 'mocked')
        expect(config.token).toBe('mocked')
        expect(JSON.stringify([config, frozen])).toBe('${JSON.stringify([LABELLED, LABELLED])}')
        mock.restore()
        expect(config).toStrictEqual({ port: 80, token: 'hunter2', db: { password: 'hunter3' } })
        expect(frozen).toStrictEqual(config)
      })`,
  }
  const project = createProject({ ...PAGES, ...files }, ['zod'])
  const args = [tool('jest/bin/jest.js'), '--runInBand', '--no-watchman']
  const { status, output } = await project.run(process.execPath, args, { env })
  expect(status, output).toBe(0)
})
