import { describe } from 'vitest'
import { bundlerScenarios } from '../../../test/support/bundler-scenarios.mjs'

describe.each(['webpack', 'rspack'])('%s', (host) => bundlerScenarios(host))
