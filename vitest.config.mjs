// Shared by every folder of tests. Many of them spawn real tools, on machines with two cores.
export default { test: { testTimeout: 120_000, hookTimeout: 300_000, expect: { poll: { timeout: 20_000 } } } }
