import { cacheScenarios } from '../../../test/support/cache-scenarios.mjs'

cacheScenarios(process.execPath)
