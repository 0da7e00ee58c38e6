import { describe } from 'vitest'
import { cacheScenarios } from '../support/cache-scenarios.mjs'
import { condaNode } from '../support/conda-node.mjs'
import { nodeScenarios } from '../support/node-scenarios.mjs'
import { tool } from '../support/tools.mjs'

const NAMES = ['node-20', 'node-22-before-gate', 'node-22', 'node-24-before-gate', 'node-24', 'node-26']

describe.each(NAMES)('%s', (name) => {
  const isNode20 = name === 'node-20'
  nodeScenarios(name === 'node-22-before-gate' ? condaNode('22.22.2') : tool(`${name}/bin/node`), {
    isNode20,
    isInThread: !isNode20 && !name.endsWith('before-gate'),
    stripsTypes: !isNode20,
  })
})

describe("the cache, under the hook in the app's thread", () => cacheScenarios(tool('node-24/bin/node')))
