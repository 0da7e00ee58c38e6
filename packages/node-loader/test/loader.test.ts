import { expect, test } from 'vitest'
import { nodeScenarios } from '../../../test/support/node-scenarios.mjs'
import { hasReliableSyncHooks } from '../src/sync-hook.ts'

nodeScenarios(process.execPath, {
  isNode20: process.version.startsWith('v20.'),
  isInThread: hasReliableSyncHooks(process.versions.node),
  stripsTypes: Boolean(process.features.typescript),
})

test('in-thread hooks are chosen by version', () => {
  expect(['22.22.3', '22.23.0', '24.11.1', '24.12.0', '25.1.0', '26.0.0'].filter(hasReliableSyncHooks)).toHaveLength(6)
  expect(['20.20.2', '22.22.2', '23.11.0', '24.11.0', '25.0.0'].filter(hasReliableSyncHooks)).toEqual([])
})
