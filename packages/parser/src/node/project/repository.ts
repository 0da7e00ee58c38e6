import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** Git sets these for a hook, and they would stand for any other repository too. */
const OF_ONE_REPOSITORY = /^GIT_(?:DIR|COMMON_DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY)$/

export function isRepository(folder: string): boolean {
  return existsSync(join(folder, '.git'))
}

/** The top folder of the git repository that a folder is in. */
export function repositoryOf(folder: string): string | undefined {
  if (isRepository(folder)) return folder
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder))
}

/** Tells whether git tracks a path under a folder, or a file in that path. Git is run once, at the first question. */
export function trackedUnder(folder: string): (path: string) => boolean {
  let paths: Set<string> | undefined
  return (path) => {
    paths ??= withFolders(folder, listTracked(folder))
    return paths.has(path)
  }
}

function withFolders(folder: string, names: string[]): Set<string> {
  const paths = new Set([folder])
  for (const name of names) for (let path = join(folder, name); !paths.has(path); path = dirname(path)) paths.add(path)
  return paths
}

/** Gives none where git is missing or refuses. No program that the repository holds or names is run. */
function listTracked(folder: string): string[] {
  try {
    if (!repositoryOf(folder)) return []
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_ONE_REPOSITORY.test(name)))
    // The monitor's setting is empty, since an older git takes `false` for a program's name.
    return execFileSync('git', ['-C', folder, '-c', 'core.fsmonitor=', 'ls-files', '-z'], {
      // Windows looks for a program in the working folder first.
      cwd: dirname(process.execPath),
      // A partial clone may fetch what it lacks, through a command in its own settings.
      env: { ...env, GIT_ALLOW_PROTOCOL: '' },
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
      maxBuffer: Number.POSITIVE_INFINITY,
      windowsHide: true,
    }).split('\0')
  } catch {
    return []
  }
}
