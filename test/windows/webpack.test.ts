import { describe } from 'vitest'
import { layerScenarios } from '../support/layer-scenarios.mjs'

describe('webpack', () => layerScenarios('webpack'))
