import shared from '../../vitest.config.mjs'

export default {
  test: {
    ...shared.test,
    dir: 'test/release',
    testTimeout: 600_000,
    globalSetup: 'test/release/build-release.mjs',
    // Node runs the builds as they are, without Vite's transform.
    server: { deps: { external: [/\/dist\//] } },
  },
}
