// The packages that `loadConfig` and `mdconfig/runtime` need for some files only. They must work inside a user's bundle,
// so the parser's build follows each `require()` and includes the package in a function that runs on first use.
//
// In the Node hook, these remain calls to `require()`. Some Nodes cannot require an ES module on the hook's thread, so
// each package needs a CommonJS build. For that reason, the TOML parser stays below version 1.

export const loadJsonParser = (): typeof import('@humanwhocodes/momoa') => require('@humanwhocodes/momoa')

export const loadTomlParser = (): typeof import('toml-eslint-parser') => require('toml-eslint-parser')

export const loadYamlParser = (): typeof import('yaml') => require('yaml')

export const loadPicomatch = (): typeof import('picomatch') => require('picomatch')
