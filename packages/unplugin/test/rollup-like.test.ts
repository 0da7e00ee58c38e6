import { describe } from 'vitest'
import { bundlerScenarios } from '../../../test/support/bundler-scenarios.mjs'
import { layerScenarios } from '../../../test/support/layer-scenarios.mjs'

describe.each(['vite', 'rollup', 'rolldown'])('%s', (host) => {
  bundlerScenarios(host)
  layerScenarios(host)
})
