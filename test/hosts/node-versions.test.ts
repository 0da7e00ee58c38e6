import { describe } from 'vitest'
import { cacheScenarios } from '../support/cache-scenarios.mjs'
import { condaNode, NODE_24 } from '../support/conda-node.mjs'
import { nodeScenarios } from '../support/node-scenarios.mjs'

// The hook runs in the app's thread from 22.22.3 and 24.11.1 on, so each of those lines is tested on both sides.
const VERSIONS = [
  { version: '20.19.3', isInThread: false },
  { version: '22.22.2', isInThread: false },
  { version: '22.22.3', isInThread: true },
  { version: '24.10.0', isInThread: false },
  { version: NODE_24, isInThread: true },
  { version: '26.10.0', isInThread: true },
]

describe.each(VERSIONS)('Node $version', ({ version, isInThread }) => {
  const isNode20 = version.startsWith('20.')
  nodeScenarios(condaNode(version), { isNode20, isInThread, stripsTypes: !isNode20 })
})

describe("the cache, under the hook in the app's thread", () => cacheScenarios(condaNode(NODE_24)))
