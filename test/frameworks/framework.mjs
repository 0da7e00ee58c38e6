import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { delimiter, dirname, join } from 'node:path'
import { expect } from 'vitest'
import { condaNode, NODE_24 } from '../support/conda-node.mjs'
import { createProject, ROOT } from '../support/project.mjs'

const PACKAGES = join(ROOT, 'test/frameworks/node_modules')
const NODE = condaNode(NODE_24)
const HOST = '127.0.0.1'
export const ENV = {
  PATH: [dirname(NODE), join(PACKAGES, '.bin'), process.env.PATH].join(delimiter),
  ASTRO_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  NO_UPDATE_NOTIFIER: '1',
  npm_config_update_notifier: 'false',
}

export const CONFIG = '<!-- mdconfig values=typed -->\n- title: Corner shop\n- port: 8080\n'

/** A project on Node 24 that has every framework. */
export function frameworkProject(files) {
  const project = createProject(files)
  for (const name of readdirSync(PACKAGES)) if (!name.startsWith('.')) project.link(name, join(PACKAGES, name))
  const shell = (line) =>
    project.run('sh', ['-c', line.replace(/\bmdconfig /g, 'node node_modules/mdconfig/bin/mdconfig.js ')], { env: ENV })

  /** What a command line printed, given that it succeeded. */
  async function passes(line) {
    const { status, output } = await shell(line)
    expect(status, output).toBe(0)
    return output
  }

  async function fails(line) {
    const { status, output } = await shell(line)
    expect(status, output).not.toBe(0)
    return output
  }

  /** Starts a built server, and gives a function that fetches a path's text. */
  async function serve(file) {
    const PORT = await freePort()
    await project.start(NODE, [file], { env: { ...ENV, HOST, PORT } }).sees('Listening on')
    return async (path) => (await fetch(`http://${HOST}:${PORT}${path}`)).text()
  }

  return Object.assign(project, { passes, fails, serve })
}

export async function freePort() {
  const server = createServer().listen(0, HOST)
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** The block of `docs/frameworks.md` that starts with this comment, so that what is tested is what people copy. */
export function recipe(comment) {
  const blocks = readFileSync(join(ROOT, 'docs/frameworks.md'), 'utf8').split(/^```.*\n/m)
  const block = blocks.find((text) => text.startsWith(`// ${comment}\n`))
  if (!block) throw new Error(`docs/frameworks.md has no block that starts with "// ${comment}".`)
  return block
}
