import { bundlerScenarios } from '../../../test/support/bundler-scenarios.mjs'
import { layerScenarios } from '../../../test/support/layer-scenarios.mjs'

bundlerScenarios('webpack')
layerScenarios('webpack')
