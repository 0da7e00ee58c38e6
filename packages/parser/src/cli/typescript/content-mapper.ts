import { resolve } from 'node:path'
import { type Diagnostic, isError } from '../../base/diagnostics/diagnostic.ts'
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
const DIAGNOSTIC_CODE = 1
/** A broken config reports its own errors, so this keeps its importers from reporting more. */
const FALLBACK_DECLARATION = 'export type Config = any;\ndeclare const config: Config;\nexport default config;\n'

interface OpenProjectParams {
  projectHandle: string
  configFileName: string
  options?: HostOptions
}

interface TransformParams {
  projectHandle: string
  fileName: string
  content: string
}

/** Gives TypeScript 7.1 the declaration of each config, by the protocol in its `contentmapper.schema.json`. */
export function serveContentMapper(): void {
  const projects = new Map<string, HostOptions>()
  serve({
    initialize: () => ({ positionEncoding: 'utf-16', diagnosticSource: 'mdconfig' }),

    async openProject(params: OpenProjectParams) {
      const requested = params.options ?? {}
      const error = findHostOptionsError(requested)
      const options = error ? {} : requested
      projects.set(params.projectHandle, options)
      const identity = await configIdentity(createCompiler({ options }), resolve(params.configFileName || '-'))
      if (!error) return identity

      const path = error.name ? [error.name] : []
      const messageText = `${error.message}; ${error.hint}`
      return { ...identity, optionDiagnostics: [{ path, messageText, code: DIAGNOSTIC_CODE }] }
    },

    closeProject({ projectHandle }: { projectHandle: string }) {
      projects.delete(projectHandle)
      return null
    },

    transform: ({ fileName, content, projectHandle }: TransformParams) =>
      transform(createCompiler({ options: projects.get(projectHandle) }), toPath(fileName), content),
  })
}

async function transform(compiler: Compiler, path: string, content: string) {
  const { compiled, diagnostics } = await compileEveryEnvironment(compiler, path, { source: content })
  const { dts } = compiler.projects.optionsOf(path)
  const { code = FALLBACK_DECLARATION, links = [] } =
    compiled?.declaration({ literal: typeof dts === 'object' && dts.literal }) ?? {}

  // Our offsets are in the decoded text, and TypeScript's in the content with its own line ends.
  const decodedLines = new LineIndex(decode(content).text)
  const contentLines = new LineIndex(content)
  // TypeScript maps only into the file itself, and not into its base.
  const mappings = links
    .filter(({ page }) => !page)
    .map(({ generated, original }) => {
      const start = contentLines.offset(decodedLines.position(original.start))
      const end = contentLines.offset(decodedLines.position(original.end))
      return [generated.start, generated.end - generated.start, start, end - start, ATOM]
    })
  const errors = diagnostics.filter(isError).map((error) => toTypeScriptDiagnostic(error, path, contentLines))
  return { text: code, extension: '.ts', mappings, diagnostics: errors }
}

/** An error in another file, such as a base, is shown at the start of this file with its real location in the text. */
function toTypeScriptDiagnostic(error: Diagnostic, path: string, lines: LineIndex) {
  const messageText = `${error.code}: ${error.message}; ${error.hint}`
  if (error.file !== displayPath(path)) {
    return { messageText: `${error.file}:${error.line}: ${messageText}`, start: 0, length: 0, code: DIAGNOSTIC_CODE }
  }
  return { messageText, start: lines.offset(error), length: error.endColumn - error.column, code: DIAGNOSTIC_CODE }
}
