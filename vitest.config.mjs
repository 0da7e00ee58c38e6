// Shared by every folder of tests. Many of them spawn real tools and wait for them, so two cores keep three workers busy.
export default {
  // Without "development", micromark is the build that we ship. The other one asserts and logs at every character.
  ssr: { resolve: { conditions: ['node'] } },
  test: { maxWorkers: 3, testTimeout: 120_000, hookTimeout: 300_000, expect: { poll: { timeout: 30_000 } } },
}
