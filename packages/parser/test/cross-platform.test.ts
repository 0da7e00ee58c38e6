import { crossPlatformScenarios } from '../../../test/support/cross-platform-scenarios.mjs'

crossPlatformScenarios()
