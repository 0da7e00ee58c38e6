import { expect, test } from 'vitest'
import { createProject, printed } from '../support/project.mjs'

const MARKER = 'marker-secret-of-the-build'

test("Vite's build for a worker server reads variables as it runs, and names those that it cannot read", async () => {
  const project = createProject(
    {
      'vite.config.js': `import mdconfig from 'mdconfig/vite'
        export default { plugins: [mdconfig()], ssr: { target: 'webworker' }, build: { ssr: 'main.js' } }`,
      'app.config.md': `<!-- mdconfig variables -->\n- password: \${PASSWORD}\n- region: \${REGION:-north}`,
      'main.js': "import config from './app.config.md'\nconsole.log(JSON.stringify(config))",
      'no-process.js': "delete globalThis.process\nawait import('./dist/main.js')",
    },
    ['vite'],
  )
  const run = (env: object, ...args: string[]) => project.run(process.execPath, args, { env })
  const { status, output } = await run({ PASSWORD: MARKER }, 'node_modules/vite/bin/vite.js', 'build')
  expect(status, output).toBe(0)
  expect(project.read('dist/main.js')).not.toContain(MARKER)

  const env = { PASSWORD: 'late', REGION: 'south' }
  expect(printed(await run(env, 'dist/main.js'))).toEqual({ password: 'late', region: 'south' })
  expect((await run(env, 'no-process.js')).stderr).toMatch(/app\.config\.md:2:13 .*PASSWORD is not set/)
})
