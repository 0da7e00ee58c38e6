import { describe } from 'vitest'
import { bundlerScenarios } from '../../../test/support/bundler-scenarios.mjs'

describe.each(['esbuild'])('%s', (host) => bundlerScenarios(host))
