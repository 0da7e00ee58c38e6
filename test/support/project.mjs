import { spawn } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { expect, onTestFinished } from 'vitest'
import { CAN_DETACH, killTree } from './processes.mjs'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
/** The Windows tests run inside an app that has the packed product. Their projects lie in it, and need no links. */
const IS_PACKED = !fs.existsSync(join(ROOT, 'bin'))
export const PRODUCT = IS_PACKED ? join(ROOT, 'node_modules/mdconfig') : ROOT
export const SHOP = fs.readFileSync(new URL('shop.config.md', import.meta.url), 'utf8')
export const SETTINGS = fs.readFileSync(new URL('env.config.md', import.meta.url), 'utf8')

/** The test runner's own settings must not reach the programs under test. */
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(?:VITEST|NODE_ENV$|NODE_PATH$|TEST$|FORCE_COLOR$|npm_(?!config_))/.test(name),
  ),
)

/** These bundlers notice every change after a build, since they compare each file with what that build read. */
const READY_AFTER_BUILD = ['webpack', 'rspack']

/** A program that runs in a project. What it has written so far is in `stdout`, `stderr` and `output`. */
class Running {
  stdout = ''
  stderr = ''

  constructor(command, args, { cwd, env, input }) {
    this.child = spawn(command, args, { cwd, env: { ...ENV, NO_COLOR: '1', ...env }, detached: CAN_DETACH })
    for (const name of ['stdout', 'stderr']) {
      this.child[name].setEncoding('utf8').on('data', (text) => {
        this[name] += text
      })
    }
    this.child.stdin.on('error', () => {})
    if (input !== undefined) this.child.stdin.end(input)
    this.closed = once(this.child, 'close')
  }

  get output() {
    return stripVTControlCharacters(this.stdout + this.stderr)
  }

  /** Waits until the output holds the text. */
  async sees(text) {
    await expect.poll(() => this.output).toContain(text)
  }

  /** Waits until the output matches a global pattern at least `count` times. */
  async seesTimes(pattern, count) {
    await expect.poll(() => [...this.output.matchAll(pattern)].length).toBeGreaterThanOrEqual(count)
  }

  async stop() {
    killTree(this.child)
    await this.closed
  }
}

/** A user's project in a temporary folder outside the checkout. It is removed when the test ends. */
class Project {
  root = fs.realpathSync(fs.mkdtempSync(join(IS_PACKED ? join(ROOT, 'projects') : tmpdir(), 'mdconfig-')))
  running = []

  path(name) {
    return join(this.root, name)
  }

  /** Objects are written as JSON. In the Windows tests, Markdown gets the line ends that git gives it there. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true })
      const isData = typeof content !== 'string' && !ArrayBuffer.isView(content)
      const text = isData ? JSON.stringify(content, undefined, 2) : content
      const hasCrlf = IS_PACKED && name.endsWith('.md') && typeof text === 'string'
      fs.writeFileSync(this.path(name), hasCrlf ? text.replace(/\r?\n/g, '\r\n') : text)
    }
    return this
  }

  /**
   * Writes for a watcher that has no event for being ready, and that would miss a change right after its last report.
   * Where a watcher does report that it is ready, wait for that and call `write` instead.
   */
  async save(files) {
    await setTimeout(1000)
    this.write(files)
  }

  /** Writes for a bundler in watch mode, after the test has seen the result of its previous build. */
  async saveAfterBuild(host, files) {
    if (READY_AFTER_BUILD.includes(host)) this.write(files)
    else await this.save(files)
  }

  /** Makes a package of the checkout resolvable under a name. */
  link(name, target = join(ROOT, 'node_modules', name)) {
    if (IS_PACKED) return this
    fs.mkdirSync(dirname(this.path(`node_modules/${name}`)), { recursive: true })
    fs.symlinkSync(target, this.path(`node_modules/${name}`), 'junction')
    return this
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8')
  }

  has(name) {
    return fs.existsSync(this.path(name))
  }

  remove(name) {
    fs.rmSync(this.path(name), { recursive: true })
  }

  start(command, args, options) {
    const running = new Running(command, args, { cwd: this.root, ...options })
    this.running.push(running)
    return running
  }

  async run(command, args, options) {
    const running = this.start(command, args, { input: '', ...options })
    const [status] = await running.closed
    return { status, stdout: running.stdout, stderr: running.stderr, output: running.output }
  }

  node(...args) {
    return this.run(process.execPath, args)
  }

  cli(...args) {
    return this.node(CLI, ...args)
  }
}

/** `node --watch` prints this after each run, when it has started to watch the files of that run. */
export const NODE_WATCH_IS_READY = /(?:Completed|Failed) running/g

export const CLI = join(PRODUCT, 'bin/mdconfig.js')

export function emptyProject() {
  const project = new Project()
  onTestFinished(async () => {
    await Promise.all(project.running.map((running) => running.stop()))
    fs.rmSync(project.root, { recursive: true, force: true, maxRetries: 3 })
  })
  return project
}

/** An ES module project that has the built `mdconfig`, and the named packages. */
export function createProject(files, packages = []) {
  const project = emptyProject().write({ 'package.json': { type: 'module' }, ...files })
  for (const name of packages) project.link(name)
  return project.link('mdconfig', ROOT)
}

/** The JSON that a program printed, given that it succeeded. */
export function printed({ status, stdout, output }) {
  expect(status, output).toBe(0)
  return JSON.parse(stdout)
}

export const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')

/** The files of a project that contain the text, including output and caches. Links to packages are not followed. */
export function filesContaining(folder, text) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) return filesContaining(path, text)
    return entry.isFile() && fs.readFileSync(path, 'latin1').toLowerCase().includes(text) ? [path] : []
  })
}
