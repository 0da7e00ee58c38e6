import { execFileSync, spawnSync } from 'node:child_process'
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** Makes a Windows in the folder `prefix`. Gives its drive C, a way to run a program there, and one to end them all. */
export function startWine(prefix) {
  const env = {
    ...process.env,
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
    LC_ALL: 'C.UTF-8',
  }
  const call = (command, ...args) => execFileSync(command, args, { env, cwd: prefix, stdio: 'ignore' })
  mkdirSync(prefix, { recursive: true })
  call('wineboot', '-i')
  call('wine', 'winecfg', '-v', 'win10')

  // Programs in Go and Rust need this library, which Wine 8 lacks.
  writeFileSync(
    join(prefix, 'random.def'),
    'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n',
  )
  call(
    'x86_64-w64-mingw32-ld',
    '--shared',
    '--entry=0',
    '-o',
    'drive_c/windows/system32/bcryptprimitives.dll',
    'random.def',
  )

  return {
    drive: join(prefix, 'drive_c'),
    /** Wine cannot write to a Unix pipe, so the output comes at the end, through a file. */
    run(program, args, cwd) {
      const log = join(prefix, 'output.txt')
      const [input, output] = [openSync('/dev/null', 'r'), openSync(log, 'w')]
      const { status } = spawnSync('wine', [program, ...args], { env, cwd, stdio: [input, output, output] })
      closeSync(output)
      process.stdout.write(readFileSync(log))
      return status
    },
    stop: () => spawnSync('wineserver', ['-k'], { env }),
  }
}
