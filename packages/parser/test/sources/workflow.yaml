name: Release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:

# Only this workflow may publish.
permissions:
  contents: write
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
        name: Set up Node
      # The tests take four minutes.
      - name: Test
        run: |
          npm ci
          npm test
