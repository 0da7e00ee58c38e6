import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

export const todayFolder = fileURLToPath(new URL('../..', import.meta.url))

/**
 * The oldest first. `packages` are in the order of their imports. `options` are the sets that a release added: each
 * option by itself, and those that shape the value at once.
 */
const HISTORY = [
  {
    version: '0.1.0',
    commit: 'd6391c3babc3207f5bd7d2986ebc4f607b381252',
    packages: ['parser', 'unplugin', 'node-loader'],
    options: [
      {},
      { values: 'typed' },
      { keys: 'camel' },
      { title: 'skip' },
      { paragraphs: 'prose' },
      { strict: true },
      { values: 'typed', keys: 'camel', title: 'skip', paragraphs: 'prose' },
    ],
  },
  {
    version: '0.2.0',
    hasLayers: true,
    commit: 'c34c8de68c31f29192cd1afcf959cbc921318c0a',
    packages: ['parser', 'unplugin', 'node-loader', 'language-server'],
    options: [
      { values: 'json' },
      { paragraphs: 'text' },
      { strict: 'all' },
      { strict: 'all', allow: ['looks-like-prose', 'ignored-data', 'dropped-text'] },
      { values: 'json', keys: 'camel', title: 'skip', paragraphs: 'text', strict: 'all' },
    ],
  },
]

export const releases = await Promise.all(
  HISTORY.map(async ({ options, ...release }, index) => ({
    ...release,
    folder: join(todayFolder, '.cache', 'release', release.commit),
    optionSets: HISTORY.slice(0, index + 1).flatMap((one) => one.options),
    codes: (await import(`./programs/${release.version}/codes.ts`)).RELEASED_CODES,
  })),
)

/** An entry point of the parser, from the build in a folder. */
export const load = (folder, entry) => import(pathToFileURL(join(folder, `dist/parser/${entry}.js`)).href)
