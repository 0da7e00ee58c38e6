// This follows the tutorial in an empty folder, and so installs from the npm registry.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { delimiter, dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { condaNode, NODE_24 } from '../support/conda-node.mjs'
import { emptyProject, printed, ROOT } from '../support/project.mjs'

/** Matches a fenced block, with the file's path if a line of bold code comes before it. */
const BLOCK = /^(?:\*\*`(?<path>[^`]+)`\*\*\n\n)?```(?<language>\w+)\n(?<code>.*?)^```$/
/** Matches a sentence that asks the reader to edit a file. */
const EDIT = /^In `(?<file>[^`]+)`, change `(?<from>[^`]+)` to `(?<to>[^`]+)`/

function stepsOf(page) {
  const step = new RegExp(`${BLOCK.source}|${EDIT.source}`, 'gms')
  return Array.from(page.matchAll(step), (match) => match.groups)
}

async function packTarball() {
  const folder = emptyProject()
  const args = ['pack', '--json', '--ignore-scripts', '--pack-destination', folder.root]
  const [{ filename }] = Object.values(printed(await folder.run('npm', args, { cwd: ROOT })))
  return folder.path(filename)
}

async function findFreePort() {
  const server = createServer().listen(0, 'localhost')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

const VERSIONS = ['20.19.3', NODE_24]

test.each(VERSIONS)(
  'on Node %s, the tutorial ends with a running, typed app',
  { timeout: 400_000 },
  async (version) => {
    const tarball = await packTarball()
    const port = await findFreePort()
    const page = readFileSync(join(ROOT, 'docs/guides/tutorial.md'), 'utf8')
      .replace(/\/path\/to\/mdconfig-\S+\.tgz/, tarball)
      .replaceAll('Listening on port 3000', `Listening on port ${port}`)
    const env = {
      PATH: dirname(condaNode(version)) + delimiter + process.env.PATH,
      PORT: String(port),
      DATABASE_URL: undefined,
      npm_config_prefer_offline: 'true',
      npm_config_audit: 'false',
    }
    const project = emptyProject()
    let server = null

    /** Runs a block of commands. The output that the tutorial shows says if they start the server, fail or succeed. */
    async function runCommands(commands, shownOutput) {
      await server?.stop()
      server = null
      if (shownOutput.startsWith('Listening')) {
        server = project.start('sh', ['-ec', commands], { env })
        await server.sees(shownOutput)
        return
      }
      const { status, output } = await project.run('sh', ['-ec', commands], { env })
      expect(status !== 0, `${commands}\n${output}`).toBe(shownOutput.startsWith('error'))
      for (const line of shownOutput.split('\n')) expect(output).toContain(line)
    }

    const steps = stepsOf(page)
    for (const [index, { path, language, code, file, from, to }] of steps.entries()) {
      if (path) {
        project.write({ [path]: code })
      } else if (file) {
        project.write({ [file]: project.read(file).replace(from, to) })
      } else if (language === 'sh') {
        const next = steps[index + 1]
        await runCommands(code, next?.language === 'text' ? next.code.trim() : '')
      } else if (language === 'json') {
        const response = await fetch(`http://localhost:${port}`)
        expect(await response.json()).toEqual(JSON.parse(code))
      } else {
        expect([steps[index - 1].language, language], `Nothing checks this block:\n${code}`).toEqual(['sh', 'text'])
      }
    }

    expect(server.child.exitCode).toBe(null)
    expect(project.read('env.config.d.md.ts')).toContain('PAGE_SIZE: number')
  },
)
