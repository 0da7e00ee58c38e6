import { type Diagnostic, hideUnfinishedDiagnostics } from '@mdconfig/parser/model'
import { DiagnosticSeverity, type Diagnostic as Marker } from 'vscode-languageserver-types'
import type { OpenConfig } from './config.ts'

export function isOwn({ facts }: OpenConfig, { file }: Diagnostic): boolean {
  return file === facts.document.reporter.file
}

/** The file's own diagnostics, and at its top the errors of other files. `docs` is the address of `diagnostics.md`. */
export function diagnostics(config: OpenConfig, docs?: string): Marker[] {
  return hideUnfinishedDiagnostics(config.facts, config.facts.diagnostics)
    .filter((diagnostic) => isOwn(config, diagnostic) || diagnostic.severity === 'error')
    .map((diagnostic) => markerOf(config, diagnostic, docs))
}

export function markerOf(config: OpenConfig, diagnostic: Diagnostic, docs?: string): Marker {
  const { code, severity, message, hint, file, line, related } = diagnostic
  const { document, merged, uriOf } = config.facts
  const isHere = isOwn(config, diagnostic)
  const top = document.directives.extends ??
    document.directives.environments ?? { start: 0, end: config.lines.endOf(1) }
  const marker: Marker = {
    range: isHere ? config.rangeAt(diagnostic) : config.rangeOf(top),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: 'mdconfig',
    message: `${isHere ? '' : `${file}:${line}: `}${message}\nhint: ${hint}`,
  }
  if (docs) marker.codeDescription = { href: `${docs}#${code}` }
  const other = related && merged.files.find(({ reporter }) => reporter.file === (related.file ?? file))
  if (related && other?.path && uriOf)
    marker.relatedInformation = [
      { message: related.message, location: { uri: uriOf(other.path), range: config.rangeAt(related, other) } },
    ]
  return marker
}
