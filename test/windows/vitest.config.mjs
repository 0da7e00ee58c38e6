export default {
  test: {
    include: ['test/windows/*.test.ts', 'packages/language-server/test/{protocol,capabilities}.test.ts'],
    // Under Wine, webpack takes ten seconds to start. The rest still has a layer, a table, an override and a schema.
    // Wine cannot create the symbolic links that two scenarios need.
    testNamePattern: /^(?!webpack .*(?:warm cache|another environment|browser)|.* a linked (?:config|base))/,
    maxWorkers: 2,
    testTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
}
