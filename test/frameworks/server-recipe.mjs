import { expect } from 'vitest'
import { CLI, filesContaining } from '../support/project.mjs'
import { ENV, frameworkProject, freePort } from './framework.mjs'
import { recipeFiles } from './recipe.mjs'

const GENERATED = 'src/env.config.md.ts'

/** A recipe's project as git would give it: with no `.env` and nothing generated. `dotenv` is the recipe's `.env`. */
export function freshClone(name, boilerplate = {}) {
  const { '.env': dotenv, ...files } = recipeFiles(name)
  const project = frameworkProject({ ...boilerplate, ...files }).link('.bin/mdconfig', CLI)
  return Object.assign(project, { dotenv })
}

/** Checks that the type check passes on a fresh clone, and that it knows the table's types. */
export async function expectTypeCheck(project) {
  await project.passes('npm run typecheck')
  project.write({
    'src/mistake.ts': "import type { Config } from './env.config.md.js'\nexport const port: Config['PORT'] = 'text'\n",
  })
  expect(await project.fails('npm run typecheck')).toContain("Type 'string' is not assignable to type 'number'")
  project.remove('src/mistake.ts')
  project.remove(GENERATED)
}

/** Runs an npm script that starts a server on a free port, and waits until it listens. */
export async function startServer(project, script, variables = {}) {
  const port = await freePort()
  const running = project.start('npm', ['run', script], { env: { ...ENV, ...variables, PORT: port } })
  await running.sees(`Listening on port ${port}`)
  const status = async () => (await fetch(`http://127.0.0.1:${port}/`)).json()
  return { port, running, status }
}

/** Checks development with `.env`, and that the secret reaches no other file. */
export async function expectDevelopment(project) {
  project.write({ '.env': project.dotenv })
  const server = await startServer(project, 'dev')
  expect(await server.status()).toEqual({ database: 'localhost', port: server.port })
  expect(filesContaining(project.root, 'dev-password')).toEqual([project.path('.env')])
  return server
}

/** Builds once without the secret, and then starts that build without mdconfig: first with no secret, and then twice with one. */
export async function expectProduction(project) {
  await project.passes('npm run build')
  project.remove('node_modules/mdconfig')
  project.remove('src')

  const { status, output } = await project.run('npm', ['start'], { env: ENV })
  expect(status, output).toBe(1)
  expect(output).toContain('DATABASE_URL')
  expect(output).toContain('env.config.md:')
  expect(output).not.toContain('Listening')

  for (const database of ['staging-db', 'production-db']) {
    const server = await startServer(project, 'start', { DATABASE_URL: `postgres://${database}/shop` })
    expect(await server.status()).toEqual({ database, port: server.port })
  }
}
