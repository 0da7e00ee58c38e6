import { describe } from 'vitest'
import { bundlerScenarios } from '../../../test/support/bundler-scenarios.mjs'
import { layerScenarios } from '../../../test/support/layer-scenarios.mjs'

describe.each(['webpack', 'rspack'])('%s', (host) => {
  bundlerScenarios(host)
  layerScenarios(host)
})
