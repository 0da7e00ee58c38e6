import { resolve } from 'node:path'
import { isError } from '../../base/diagnostics/diagnostic.ts'
import { decode } from '../../base/source/decode.ts'
import { LineIndex } from '../../base/source/line-index.ts'
import { type Compiler, createCompiler } from '../../node/compiler/compiler.ts'
import { compileEveryEnvironment } from '../../node/compiler/every-environment.ts'
import { displayPath, toPath } from '../../node/files/paths.ts'
import { findHostOptionsError, type HostOptions } from '../../node/project/host-options.ts'
import { configIdentity } from './config-identity.ts'
import { serve } from './json-rpc.ts'

/** A span that TypeScript maps as a whole. */
const ATOM = 1
/** TypeScript wants a number for each diagnostic. Our own code is in the text. */
const CODE = 1
/** A broken config has its own errors. Its importers get none on top. */
const BROKEN = 'export type Config = any;\ndeclare const config: Config;\nexport default config;\n'

/** Gives TypeScript 7.1 the declaration of each config, by the protocol in its `contentmapper.schema.json`. */
export function serveContentMapper(): void {
  const projects = new Map<string, HostOptions>()
  serve({
    initialize: () => ({ positionEncoding: 'utf-16', diagnosticSource: 'mdconfig' }),

    async openProject({
      projectHandle,
      configFileName,
      options,
    }: {
      projectHandle: string
      configFileName: string
      options?: HostOptions
    }) {
      const fault = findHostOptionsError(options ?? {})
      projects.set(projectHandle, fault ? {} : (options ?? {}))
      const identity = await configIdentity(
        createCompiler({ options: projects.get(projectHandle) }),
        resolve(configFileName || '-'),
      )
      if (!fault) return identity
      return {
        ...identity,
        optionDiagnostics: [
          { path: fault.name ? [fault.name] : [], messageText: `${fault.message}; ${fault.hint}`, code: CODE },
        ],
      }
    },

    closeProject({ projectHandle }: { projectHandle: string }) {
      projects.delete(projectHandle)
      return null
    },

    transform: ({ fileName, content, projectHandle }: { fileName: string; content: string; projectHandle: string }) =>
      transform(createCompiler({ options: projects.get(projectHandle) }), toPath(fileName), content),
  })
}

async function transform(host: Compiler, path: string, content: string) {
  const { compiled, diagnostics } = await compileEveryEnvironment(host, path, { source: content })
  const { dts } = host.projects.optionsOf(path)
  const { code = BROKEN, links = [] } = compiled?.declaration({ literal: typeof dts === 'object' && dts.literal }) ?? {}

  // Our offsets are in the decoded text, and TypeScript's in the content with its own line ends.
  const decoded = new LineIndex(decode(content).text)
  const given = new LineIndex(content)
  // TypeScript maps only into the file itself, and not into its base.
  const mappings = links
    .filter(({ page }) => !page)
    .map(({ generated, original }) => {
      const [start = 0, end = 0] = [original.start, original.end].map((offset) =>
        given.offset(decoded.position(offset)),
      )
      return [generated.start, generated.end - generated.start, start, end - start, ATOM]
    })
  const errors = diagnostics.filter(isError).map((error) => {
    const isHere = error.file === displayPath(path)
    const messageText = `${isHere ? '' : `${error.file}:${error.line}: `}${error.code}: ${error.message}; ${error.hint}`
    return {
      messageText,
      start: isHere ? given.offset(error) : 0,
      length: isHere ? error.endColumn - error.column : 0,
      code: CODE,
    }
  })
  return { text: code, extension: '.ts', mappings, diagnostics: errors }
}
