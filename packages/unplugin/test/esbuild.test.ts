import { describe, expect, test } from 'vitest'
import { bundlerScenarios } from '../../../test/support/bundler-scenarios.mjs'
import { layerScenarios } from '../../../test/support/layer-scenarios.mjs'
import { createProject } from '../../../test/support/project.mjs'

describe.each(['esbuild'])('%s', (host) => {
  bundlerScenarios(host)
  layerScenarios(host)
})

test("a layer's error has a note at the base's line", async () => {
  const files = {
    'app.config.md': '<!-- mdconfig values=typed environments=staging -->\n- port: 80',
    'app.config.staging.md': '- port: many',
    'build.js': `import { build } from 'esbuild'
      import mdconfig from 'mdconfig/esbuild'
      await build({ entryPoints: ['app.config.md'], plugins: [mdconfig({ environment: 'staging' })] }).catch(() => {})`,
  }
  const { stderr } = await createProject(files, ['esbuild']).node('build.js')
  expect(stderr).toMatch(/app\.config\.staging\.md:1:8:\n.*port: many[\s\S]*app\.config\.md:2:\d+:\n.*port: 80/)
})
