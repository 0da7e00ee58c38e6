// The time that a config adds to the start of an empty Node process.
import { NODE_24 } from '../test/support/conda-node.mjs'
import { assertData, medians, ms, table } from './measure.mjs'
import { HOOK, nodeAt, run, runFirstTime, writeFiles } from './scratch.mjs'
import { makeSettings, settingsPage } from './settings-input.mjs'

const NODE_20 = '20.19.3'
const EMPTY = 'an empty Node'
const ENVALID = 'envalid with dotenv'
const T3_ENV = 't3-env'
/** Node reads the file for every contestant but envalid, which has dotenv. */
const ENV_FILE = '--env-file=.env'

function writeProject(settings) {
  const fields = (library) => settings.map((setting) => `${setting.name}: ${setting[library]},`).join('\n')
  const app = (file) => `import env from './${file}'\nconsole.log(JSON.stringify(env))`
  writeFiles({
    '.env': settings.flatMap(({ name, text }) => (text ? `${name}=${text}\n` : [])).join(''),
    'empty.mjs': "console.log('{}')",
    'table.config.md': settingsPage(settings),
    'table.mjs': app('table.config.md'),
    'built.mjs': app('table.config.md.js'),
    'override.config.md': settingsPage(settings, 'overrides=./local.yaml'),
    'override.mjs': app('override.config.md'),
    'schema.config.md': settingsPage(settings, 'schema=./schema.js'),
    'schema.js': `import { z } from 'zod'\nexport default z.object({ ${fields('zodAfterTable')} })`,
    'schema.mjs': app('schema.config.md'),
    'envalid.mjs': `import { config } from 'dotenv'
      import { bool, cleanEnv, num, port, str, url } from 'envalid'
      config({ quiet: true })
      console.log(JSON.stringify({ ...cleanEnv(process.env, { ${fields('envalid')} }) }))`,
    't3-env.mjs': `import { createEnv } from '@t3-oss/env-core'
      import { z } from 'zod'
      console.log(JSON.stringify({ ...createEnv({ server: { ${fields('zod')} }, runtimeEnv: process.env }) }))`,
    'package.json': '{ "type": "module" }',
  })
  run(process.execPath, '../../bin/mdconfig.js', 'build', 'table.config.md')
}

/** Each contestant, with the peer that it is compared with. */
function contestantsOn(node) {
  const cached = (file) => () => run(node, ENV_FILE, ...HOOK, file)
  const firstTime = (file) => () => runFirstTime(node, ENV_FILE, file)
  return [
    [ENVALID, () => run(node, 'envalid.mjs'), ENVALID],
    ['a table', cached('table.mjs'), ENVALID],
    ['a table that names an absent override', cached('override.mjs'), ENVALID],
    ['a table, the first time', firstTime('table.mjs'), ENVALID],
    ['the output of `mdconfig build`', () => run(node, ENV_FILE, 'built.mjs'), ENVALID],
    [T3_ENV, () => run(node, ENV_FILE, 't3-env.mjs'), T3_ENV],
    ['a table with a Zod schema', cached('schema.mjs'), T3_ENV],
    ['a table with a Zod schema, the first time', firstTime('schema.mjs'), T3_ENV],
  ]
}

async function compareOn(node, leastRounds) {
  const settings = makeSettings(30)
  writeProject(settings)
  const data = Object.fromEntries(settings.map(({ name, value }) => [name, value]))
  const contestants = contestantsOn(node)
  for (const [name, task] of contestants) assertData(JSON.parse(task()), data, name)

  const tasks = { [EMPTY]: () => run(node, 'empty.mjs'), ...Object.fromEntries(contestants) }
  const times = await medians(tasks, { seconds: 0, warmUp: 2, leastRounds, turnLength: 0 })
  const added = (name) => times[name] - times[EMPTY]
  const title = `Start-up with 30 variables on Node ${run(node, '--version').trim()}, which takes ${ms(times[EMPTY])} alone`
  const row = table(title, ['Config', 'Time added', 'Compared with', 'Ratio'])
  for (const [name, , peer] of contestants) row([name, ms(added(name)), peer, (added(name) / added(peer)).toFixed(2)])
}

export async function start() {
  await compareOn(nodeAt(NODE_24), 100)
  await compareOn(nodeAt(NODE_20), 25)
}
