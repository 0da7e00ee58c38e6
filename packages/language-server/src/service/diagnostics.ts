import { type Diagnostic, hideUnfinishedDiagnostics } from '@mdconfig/parser/model'
import {
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  type Diagnostic as ProtocolDiagnostic,
  type Range,
} from 'vscode-languageserver-types'
import type { OpenConfig } from './open-config.ts'

/**
 * Returns the diagnostics of the open file. Errors in the config's other files are included, at the top of the file.
 * `docs` is the URL of `diagnostics.md`, which each code then links to.
 *
 * @example
 * diagnostics(openText('- port: 80\n- port: 81')).map((diagnostic) => diagnostic.code) // ['duplicate-key']
 */
export function diagnostics(config: OpenConfig, docs?: string): ProtocolDiagnostic[] {
  return hideUnfinishedDiagnostics(config.facts, config.facts.diagnostics)
    .filter((diagnostic) => isInOpenFile(config, diagnostic) || diagnostic.severity === 'error')
    .map((diagnostic) => toProtocolDiagnostic(config, diagnostic, docs))
}

export function isInOpenFile(config: OpenConfig, diagnostic: Diagnostic): boolean {
  return diagnostic.file === config.facts.document.reporter.file
}

export function toProtocolDiagnostic(config: OpenConfig, diagnostic: Diagnostic, docs?: string): ProtocolDiagnostic {
  const { code, severity, message, hint, file, line } = diagnostic
  const isLocal = isInOpenFile(config, diagnostic)
  const location = isLocal ? '' : `${file}:${line}: `
  const result: ProtocolDiagnostic = {
    range: isLocal ? config.rangeAt(diagnostic) : rangeForOtherFiles(config),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: 'mdconfig',
    message: `${location}${message}\nhint: ${hint}`,
  }
  if (docs) result.codeDescription = { href: `${docs}#${code}` }
  const related = relatedInformationOf(config, diagnostic)
  if (related) result.relatedInformation = [related]
  return result
}

/** An error in another file is shown on the option that brings in other files, or else on the first line. */
function rangeForOtherFiles(config: OpenConfig): Range {
  const { directives } = config.facts.document
  const option = directives.extends ?? directives.environments
  if (option) return config.rangeOf(option)
  return config.rangeOf({ start: 0, end: config.lines.endOf(1) })
}

function relatedInformationOf(config: OpenConfig, diagnostic: Diagnostic): DiagnosticRelatedInformation | undefined {
  const { related } = diagnostic
  const { merged, uriOf } = config.facts
  if (!related || !uriOf) return undefined
  const fileName = related.file ?? diagnostic.file
  const file = merged.files.find(({ reporter }) => reporter.file === fileName)
  if (!file?.path) return undefined
  return { message: related.message, location: { uri: uriOf(file.path), range: config.rangeAt(related, file) } }
}
