import { bundlerScenarios } from '../../../test/support/bundler-scenarios.mjs'
import { layerScenarios } from '../../../test/support/layer-scenarios.mjs'

bundlerScenarios('vite')
layerScenarios('vite')
