import { expect, test } from 'vitest'
import { createProject } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

test("Next's edge build under webpack is a server, and webpack's cache does not look into Vite", async () => {
  const project = createProject({
    'next.config.mjs': `import mdconfig from 'mdconfig/webpack'
      export default {
        experimental: { agentUpgrade: false },
        webpack: (config) => ({ ...config, plugins: [...config.plugins, mdconfig()] }),
      }`,
    'app.config.md': `<!-- mdconfig variables -->\n- word: \${WORD:-none}`,
    'pages/api/word.js': `import { word } from '../../app.config.md'
      export const config = { runtime: 'edge' }
      export default () => new Response(word)`,
  })
  for (const name of ['next', 'react', 'react-dom']) project.link(name, tool(name))
  const args = [tool('next/dist/bin/next'), 'build', '--webpack']
  const { status, output } = await project.run(process.execPath, args, { env: { NEXT_TELEMETRY_DISABLED: '1' } })
  expect(status, output).toBe(0)
  expect(output).not.toContain('node_modules/vite/')
  expect(project.read('.next/server/middleware-manifest.json')).toContain('/api/word')
})
