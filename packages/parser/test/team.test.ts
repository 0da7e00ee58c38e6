import { teamScenarios } from '../../../test/support/team-scenarios.mjs'

teamScenarios()
