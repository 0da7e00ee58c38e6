import type { Diagnostic, Location } from '@mdconfig/parser/model'
import { DiagnosticSeverity, type Diagnostic as Marker, type Range } from 'vscode-languageserver-types'
import type { OpenConfig } from './config.ts'

function rangeOfLocation({ line, column, endColumn }: Location): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: line - 1, character: endColumn - 1 } }
}

export function isOwn({ facts }: OpenConfig, { file }: Diagnostic): boolean {
  return file === facts.page.reporter.file
}

/** The file's own diagnostics, and at its top the errors of other files. `docs` is the address of `diagnostics.md`. */
export function diagnostics(config: OpenConfig, docs?: string): Marker[] {
  return config.facts.diagnostics
    .filter((diagnostic) => isOwn(config, diagnostic) || diagnostic.severity === 'error')
    .map((diagnostic) => markerOf(config, diagnostic, docs))
}

export function markerOf(config: OpenConfig, diagnostic: Diagnostic, docs?: string): Marker {
  const { code, severity, message, hint, file, line, related } = diagnostic
  const { page, merged, uriOf } = config.facts
  const isHere = isOwn(config, diagnostic)
  const top = page.settings.extends ?? page.settings.environments ?? { start: 0, end: config.lines.endOf(1) }
  const marker: Marker = {
    range: isHere ? rangeOfLocation(diagnostic) : config.rangeOf(top),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: 'mdconfig',
    message: `${isHere ? '' : `${file}:${line}: `}${message}\nhint: ${hint}`,
  }
  if (docs) marker.codeDescription = { href: `${docs}#${code}` }
  const other = related && merged.pages.find(({ reporter }) => reporter.file === (related.file ?? file))
  if (related && other?.path && uriOf)
    marker.relatedInformation = [
      { message: related.message, location: { uri: uriOf(other.path), range: rangeOfLocation(related) } },
    ]
  return marker
}
