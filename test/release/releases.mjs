import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

/** The root of the repository, which holds the current build. */
export const currentFolder = fileURLToPath(new URL('../..', import.meta.url))

/** For a refactoring: compare only with the latest release, and require every detail to be the same. */
export const SAME_DIAGNOSTICS = process.env.SAME_DIAGNOSTICS === '1'

/**
 * Every release, oldest first. `packages` are in build order. `addedOptionSets` has each option that the release added,
 * alone and combined with others. `addedProjectKinds` names the kinds of generated project that it was first to read.
 */
const HISTORY = [
  {
    version: '0.1.0',
    commit: 'd6391c3babc3207f5bd7d2986ebc4f607b381252',
    packages: ['parser', 'unplugin', 'node-loader'],
    addedOptionSets: [
      {},
      { values: 'typed' },
      { keys: 'camel' },
      { title: 'skip' },
      { paragraphs: 'prose' },
      { strict: true },
      { values: 'typed', keys: 'camel', title: 'skip', paragraphs: 'prose' },
    ],
    addedProjectKinds: [],
  },
  {
    version: '0.2.0',
    commit: 'c34c8de68c31f29192cd1afcf959cbc921318c0a',
    packages: ['parser', 'unplugin', 'node-loader', 'language-server'],
    addedOptionSets: [
      { values: 'json' },
      { paragraphs: 'text' },
      { strict: 'all' },
      { strict: 'all', allow: ['looks-like-prose', 'ignored-data', 'dropped-text'] },
      { values: 'json', keys: 'camel', title: 'skip', paragraphs: 'text', strict: 'all' },
    ],
    addedProjectKinds: ['layers'],
  },
  {
    version: '0.3.0',
    commit: '9fd156bb300607ba03b5e2f5fc67843b27427de8',
    packages: ['parser', 'unplugin', 'node-loader', 'language-server'],
    addedOptionSets: [{ settings: true }, { settings: 'only', keys: 'camel', strict: 'all' }],
    addedProjectKinds: ['settings'],
  },
]

async function describeRelease({ version, commit, packages }, index) {
  const historySoFar = HISTORY.slice(0, index + 1)
  const { RELEASED_CODES } = await import(`./programs/${version}/codes.ts`)
  return {
    version,
    commit,
    packages,
    folder: join(currentFolder, '.cache', 'release', commit),
    optionSets: historySoFar.flatMap((release) => release.addedOptionSets),
    projectKinds: historySoFar.flatMap((release) => release.addedProjectKinds),
    codes: RELEASED_CODES,
  }
}

const allReleases = await Promise.all(HISTORY.map(describeRelease))

/** The releases that this run compares with, oldest first. */
export const releases = SAME_DIAGNOSTICS ? allReleases.slice(-1) : allReleases

/** Imports an entry point of the parser from the build in a folder. */
export function importEntry(folder, entry) {
  return import(pathToFileURL(join(folder, `dist/parser/${entry}.js`)).href)
}
