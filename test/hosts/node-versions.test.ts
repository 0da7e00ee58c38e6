import { describe } from 'vitest'
import { nodeScenarios } from '../support/node-scenarios.mjs'
import { tool } from '../support/tools.mjs'

describe.each(['node-20', 'node-22', 'node-24-before-gate', 'node-24', 'node-26'])('%s', (name) => {
  const isNode20 = name === 'node-20'
  nodeScenarios(tool(`${name}/bin/node`), {
    isNode20,
    isInThread: !isNode20 && name !== 'node-24-before-gate',
    stripsTypes: !isNode20,
  })
})
