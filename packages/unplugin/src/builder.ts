import { createHash } from 'node:crypto'
import { basename, isAbsolute } from 'node:path'
import {
  type Compiler,
  createCompiler,
  Declarations,
  type Diagnostic,
  type Env,
  type FileResult,
  formatDiagnostic,
  formatErrors,
  type HostOptions,
  isError,
  type SourceMap,
  sumUpRepeats,
  withPlatformCasing,
} from '@mdconfig/parser/host'
import manifest from '../package.json' with { type: 'json' }

export type Options = HostOptions

/** Some hosts show only the `text`, so it always holds `file:line:column`. */
export interface Warning {
  text: string
  diagnostic?: Diagnostic
}

/** What a host says of the build that asks for a config. */
export interface Target {
  mode?: string | undefined
  /** A host that does not say is taken for a server, which inlines no secret. */
  runtime?: 'server' | 'browser' | undefined
  /** Where public variables are read, if not in `process.env` alone. */
  env?: Env | undefined
}

export interface Built {
  /** Nothing after an error. */
  module: { code: string; map(source?: string): SourceMap; declaration(): string } | undefined
  diagnostics: Diagnostic[]
  warnings: Warning[]
  /** The files, beside the config, whose change must rebuild it. */
  dependencies: string[]
  /** Whether an environment variable or the target may change the outcome, which no cache of files would see. */
  dependsOnEnv: boolean
  /** The public variables that were read. */
  publicNames: string[]
}

/** Queries with which a user asks the host for the file itself. */
export const HOST_QUERY = /[?&](?:raw|url|inline|no-inline)(?:[&=]|$)/

/** Import attributes' types that ask the same, such as `text` and `bytes`. */
export const HOST_TYPE = /^(?!json$)./

/** The work that is the same in every bundler: choose the files, compile them, and keep their declarations. */
export class Builder {
  readonly #options: Options | undefined
  #declarations: Declarations

  constructor({ options, root }: { options: Options | undefined; root?: string | undefined }) {
    this.#options = options
    this.#declarations = this.#partsAt(root)
  }

  get host(): Compiler {
    return this.#declarations.host
  }

  get declarations(): Declarations {
    return this.#declarations
  }

  /** Call it when a build starts: a `package.json` or tsconfig may have changed, and Vite tells its root only now. */
  restart(root = this.host.projects.root): void {
    this.#declarations = this.#partsAt(root)
  }

  #partsAt(root: string | undefined): Declarations {
    return new Declarations({
      host: createCompiler({ options: this.#options, root, appFolders: [] }),
      needsTsconfig: true,
    })
  }

  /** The path of the config that a module id names, if it is one for us. `type` is the import's attribute. */
  configOf(id: string, type?: string): string | undefined {
    const path = id.replace(/(\.md)[?#].*$/s, '$1')
    const isHosts = id.startsWith('\0') || HOST_QUERY.test(id.slice(path.length)) || HOST_TYPE.test(type ?? '')
    return !isHosts && this.host.loader.isConfig(path) ? path : undefined
  }

  /** Whether a module id is the path of a Markdown file that is no config. */
  isOtherMarkdown(id: string): boolean {
    return isAbsolute(id) && id.endsWith('.md') && !this.host.loader.isConfig(id)
  }

  async build(path: string, target: Target = {}, source?: Uint8Array): Promise<Built> {
    const { mode, runtime, env: given = process.env } = target
    const names = new Set<string>()
    // Only the names that are asked for: Turbopack keys its cache by each variable that is read.
    const env = new Proxy({}, { get: (_, name: string) => names.add(name) && withPlatformCasing(given)[name] })
    const result = this.host.compileAsync(path, { mode, bundle: { runtime, env }, source, overrides: {} })
    return this.#finish(path, result instanceof Promise ? await result : result, names)
  }

  /** For Bun's runtime, which cannot wait. */
  buildSync(path: string): Built {
    return this.#finish(path, this.host.compile(path, { overrides: { env: process.env } }))
  }

  #finish(
    path: string,
    { compiled, diagnostics, dependencies, dependsOnEnv }: FileResult,
    names: Iterable<string> = [],
  ): Built {
    const repeats = sumUpRepeats(diagnostics.filter((diagnostic) => !isError(diagnostic)))
    const warnings: Warning[] = repeats.map((diagnostic) => ({ text: formatDiagnostic(diagnostic), diagnostic }))
    const hasVariables = Boolean(compiled?.variables.length)
    const facts = {
      diagnostics,
      warnings,
      dependencies,
      dependsOnEnv: dependsOnEnv || hasVariables,
      publicNames: [...names],
    }
    if (!compiled) return { module: undefined, ...facts }
    this.declarations.update(path, compiled, (text) => warnings.push({ text }))
    const { code, map } = compiled.module()
    const declaration = () => this.declarations.textOf(path, compiled, `${path}.d.ts`)
    return { module: { code, map: (name = basename(path)) => map(name), declaration }, ...facts }
  }
}

/** The target of a host that names a platform, as esbuild, Rolldown and Bun do. */
export function platformTarget(platform: string | undefined): Target {
  return { runtime: platform === 'browser' ? 'browser' : 'server' }
}

/** A short name for this release with these settings, for the keys of hosts' caches. */
export function fingerprint(settings: object | undefined): string {
  const json = JSON.stringify([manifest.version, settings], (_, value) =>
    value instanceof RegExp ? String(value) : value,
  )
  return createHash('sha256').update(json).digest('hex').slice(0, 12)
}

/** An error for a host to show. Our own stack frames would only bury the message. */
export function plainError(message: string): Error {
  return Object.assign(new Error(message), { stack: '', hideStack: true })
}

export function buildError({ diagnostics }: Built): Error {
  return plainError(formatErrors(diagnostics))
}
