import { describe } from 'vitest'
import { bundlerScenarios } from '../support/bundler-scenarios.mjs'
import { layerScenarios } from '../support/layer-scenarios.mjs'

describe.each(['webpack', 'rspack'])('%s', (host) => {
  bundlerScenarios(host)
  layerScenarios(host)
})
