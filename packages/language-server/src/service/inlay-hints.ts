import { isConvertible, joinPieces, looksTyped, type Origin, typedValue } from '@mdconfig/parser/model'
import { type InlayHint, InlayHintKind, type Range } from 'vscode-languageserver-types'
import type { OpenConfig } from './config.ts'

/** Only where the value is not what its text suggests: a string that looks typed, or a key that is spelt otherwise. */
export function inlayHints(config: OpenConfig, range?: Range): InlayHint[] {
  const { document, merged } = config.facts
  const hints = new Map<number, string>()
  for (const { key } of document.roles?.passages ?? [])
    if (key?.pieces && joinPieces(key.pieces) !== key.name) hints.set(key.end, key.name)

  // The merged value, since a layer's text takes the type of the value under it.
  const visit = (origin: Origin): void => {
    const { value, pieces, template, entries, elements, end } = origin
    for (const entry of entries ?? []) visit(entry.origin)
    elements?.forEach(visit)
    if ((origin.document ?? merged) !== document || !pieces || template || !isConvertible(pieces)) return
    const isOddString = typeof value === 'string' && (looksTyped(value) || typedValue(value, 'json') !== value)
    if (isOddString && document.format.values !== 'string') hints.set(end, 'string')
  }
  visit(merged.merged ?? document.root)

  return [...hints]
    .sort(([a], [b]) => a - b)
    .map(
      ([offset, label]): InlayHint => ({
        position: config.rangeOf({ start: offset, end: offset }).start,
        label,
        kind: InlayHintKind.Type,
        paddingLeft: true,
      }),
    )
    .filter(({ position: { line } }) => !range || (range.start.line <= line && line <= range.end.line))
}
