import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** Git sets these variables for a hook, and they would wrongly apply to any other repository too. */
const REPOSITORY_VARIABLE = /^GIT_(?:DIR|COMMON_DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY)$/

export function isRepository(folder: string): boolean {
  return existsSync(join(folder, '.git'))
}

/** The top folder of the git repository that a folder is in. */
export function findRepository(folder: string): string | undefined {
  if (isRepository(folder)) return folder
  return dirname(folder) === folder ? undefined : findRepository(dirname(folder))
}

/** Returns a function that checks whether git tracks a file, or any file in a folder. Git runs once, on the first call. */
export function trackedUnder(folder: string): (path: string) => boolean {
  let paths: Set<string> | undefined
  return (path) => {
    paths ??= withFolders(folder, listTracked(folder))
    return paths.has(path)
  }
}

function withFolders(folder: string, names: string[]): Set<string> {
  const paths = new Set([folder])
  for (const name of names) {
    let path = join(folder, name)
    while (!paths.has(path)) {
      paths.add(path)
      path = dirname(path)
    }
  }
  return paths
}

/** Returns no files if git is missing or fails. It never runs a program that the repository contains or names. */
function listTracked(folder: string): string[] {
  try {
    if (!findRepository(folder)) return []
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name)))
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
