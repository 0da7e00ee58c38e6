import { describe } from 'vitest'
import { bundlerScenarios } from '../support/bundler-scenarios.mjs'
import { layerScenarios } from '../support/layer-scenarios.mjs'

// Vite and esbuild run the same scenarios under `npm test`.
describe.each(['rollup', 'rolldown'])('%s', (host) => {
  bundlerScenarios(host)
  layerScenarios(host)
})
