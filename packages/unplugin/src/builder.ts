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
  installedRuntimeExpression,
  isError,
  linkTargets,
  type SourceMap,
  summarizeRepeats,
  withPlatformCasing,
} from '@mdconfig/parser/host'
import manifest from '../package.json' with { type: 'json' }

export type Options = HostOptions

/** Some hosts show only the `text`, so it always holds `file:line:column`. */
export interface Warning {
  text: string
  diagnostic?: Diagnostic
}

/** Describes the build that imports a config. */
export interface Target {
  mode?: string | undefined
  /** The default is `server`, for which no secret is inlined. */
  runtime?: 'server' | 'browser' | undefined
  /** Whether a build that the host makes for the browser may be meant for a server, as a library's may. */
  mayBeServer?: boolean
  /** Where public variables are read, if not in `process.env` alone. */
  env?: Env | undefined
  /** Whether the module runs in this process or in its workers, as in Vitest, and is not shipped. */
  runsInPlace?: boolean
  /** Whether a dev server runs the module on its server side. */
  isDevServer?: boolean
}

export interface BuiltModule {
  code: string
  map(source?: string): SourceMap
  declaration(): string
}

export interface Built {
  /** This is undefined if the config has errors. */
  module: BuiltModule | undefined
  diagnostics: Diagnostic[]
  warnings: Warning[]
  /** The other files whose changes must rebuild the config. */
  dependencies: string[]
  /** Whether an environment variable or the target may change the outcome, which no cache of files would see. */
  dependsOnEnv: boolean
  /** The public variables that were read. */
  publicNames: string[]
}

/** Matches a query that asks the bundler for the file itself, as in `app.config.md?raw`. */
export const HOST_QUERY = /[?&](?:raw|url|inline|no-inline)(?:[&=]|$)/

/** Matches an import attribute's type that asks for the file itself: anything but `json`, such as `text` or `bytes`. */
export const HOST_TYPE = /^(?!json$)./

/** Captures the path of a module id such as `/app.config.md?t=1`, without its query or hash. */
const PATH_WITH_SUFFIX = /(\.md)[?#].*$/s

/** Does the work that is the same in every bundler: it selects the configs, compiles them and updates their declarations. */
export class Builder {
  readonly #options: Options | undefined
  #declarations: Declarations

  constructor({ options, root }: { options: Options | undefined; root?: string | undefined }) {
    this.#options = options
    this.#declarations = this.#createDeclarations(root)
  }

  get compiler(): Compiler {
    return this.#declarations.compiler
  }

  get declarations(): Declarations {
    return this.#declarations
  }

  /** Call this when a build starts. A `package.json` or tsconfig may have changed, and Vite's root is known only then. */
  restart(root = this.compiler.projects.root): void {
    this.#declarations = this.#createDeclarations(root)
  }

  #createDeclarations(root: string | undefined): Declarations {
    return new Declarations({
      host: createCompiler({ options: this.#options, root, appFolders: [] }),
      needsTsconfig: true,
    })
  }

  /** Returns the config's path if this plugin should load the module id. `type` is the import's `type` attribute. */
  configOf(id: string, type?: string): string | undefined {
    // By Rollup's convention, this prefix marks another plugin's virtual module.
    if (id.startsWith('\0')) return undefined
    const path = id.replace(PATH_WITH_SUFFIX, '$1')
    if (HOST_QUERY.test(id.slice(path.length)) || HOST_TYPE.test(type ?? '')) return undefined
    return this.compiler.loader.isConfig(path) ? path : undefined
  }

  /** Whether a module id is the path of a Markdown file that is not a config. */
  isOtherMarkdown(id: string): boolean {
    return isAbsolute(id) && id.endsWith('.md') && !this.compiler.loader.isConfig(id)
  }

  async build(path: string, target: Target = {}, source?: Uint8Array): Promise<Built> {
    const { mode, runtime, mayBeServer } = target
    const runsInPlace = this.#runsInPlace(path, target, source)
    const names = new Set<string>()
    const env = recordReads(target.env ?? process.env, names)
    const request = runsInPlace
      ? { inPlace: { defaults: env, env: process.env } }
      : { bundle: { runtime, mayBeServer, env }, overrides: {} }
    const result = this.compiler.compileAsync(path, { ...request, mode, source })
    return this.#finish(path, result instanceof Promise ? await result : result, runsInPlace, names)
  }

  /**
   * A dev server can run modules outside Node, so it normally gets what a bundle gets. A page with `dotenv` needs Node
   * anyway, and its files may choose the environment.
   */
  #runsInPlace(path: string, { runsInPlace, isDevServer }: Target, source: Uint8Array | undefined): boolean {
    if (runsInPlace) return true
    return isDevServer === true && this.compiler.loader.readFile(path, { source }).format.dotenv
  }

  /** Builds a config for Bun's runtime, which cannot wait for a promise. */
  buildSync(path: string): Built {
    return this.#finish(path, this.compiler.compile(path, { inPlace: { env: process.env } }), true)
  }

  #finish(
    path: string,
    { compiled, diagnostics, dependencies, dependsOnEnv }: FileResult,
    runsInPlace: boolean,
    names: Iterable<string> = [],
  ): Built {
    const summarized = summarizeRepeats(diagnostics.filter((diagnostic) => !isError(diagnostic)))
    const warnings: Warning[] = summarized.map((diagnostic) => ({ text: formatDiagnostic(diagnostic), diagnostic }))
    const hasVariables = Boolean(compiled?.variables.length)
    const details = {
      diagnostics,
      warnings,
      // Watchers see a change of a link, but not always one of the file that it leads to.
      dependencies: [...new Set([...dependencies, ...[path, ...dependencies].flatMap(linkTargets)])],
      dependsOnEnv: dependsOnEnv || hasVariables,
      publicNames: [...names],
    }
    if (!compiled) return { module: undefined, ...details }
    this.declarations.update(path, compiled, (text) => warnings.push({ text }))
    const host = runsInPlace ? { runtimeExpression: installedRuntimeExpression() } : undefined
    const { code, map } = compiled.module({ host })
    const declaration = () => this.declarations.textOf(path, compiled, `${path}.d.ts`)
    return { module: { code, map: (name = basename(path)) => map(name), declaration }, ...details }
  }
}

/** Adds the name of each variable that is read to `names`. It copies nothing, since Turbopack keys its cache by every read. */
function recordReads(env: Env, names: Set<string>): Env {
  return new Proxy(
    {},
    {
      get(_, name: string) {
        names.add(name)
        return withPlatformCasing(env)[name]
      },
    },
  )
}

/** The target of a host that names a platform, as esbuild, Rolldown and Bun do. */
export function platformTarget(platform: string | undefined): Target {
  return { runtime: platform === 'browser' ? 'browser' : 'server', mayBeServer: true }
}

/** Returns a short hash of this release and these settings, for use in a bundler's cache keys. */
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
