import type { DiagnosticCode } from '../base/diagnostics/codes.ts'
import { type Diagnostic, isError } from '../base/diagnostics/diagnostic.ts'
import type { EditorDocument } from './editor-document.ts'

/** What a line without its colon brings about, by making a list of its section. */
const CONSEQUENCES: DiagnosticCode[] = [
  'wrong-type',
  'unknown-key',
  'unnamed-list',
  'mixed-list',
  'near-miss-key',
  'option-not-inherited',
]

/** The diagnostics to show while a line or the options comment is being typed: that marks itself, and no other line. */
export function hideUnfinishedDiagnostics(
  { document, base }: EditorDocument,
  all: readonly Diagnostic[],
): Diagnostic[] {
  const { reporter, spanIndex } = document
  const { lines } = reporter
  const isOwn = ({ file }: Diagnostic): boolean => file === reporter.file
  // With other options than are meant, any line may read wrongly.
  const ofComment = all.filter(
    (one) =>
      isOwn(one) &&
      (one.code === 'bad-option' ||
        (one.code === 'unclosed-block' && /^<!--\s*mdconfig/.test(lines.text.slice(lines.offset(one))))),
  )
  // A comment that is not closed yet takes the lines below it for options.
  const [start] = ofComment
  if (start) return start.code === 'unclosed-block' ? [start] : ofComment.filter(({ line }) => line === start.line)

  let shown = [...all]
  for (const members of base ? (spanIndex?.lists ?? []) : []) {
    const spans = members.map((member) => ('node' in member ? member.node : member.entry.key))
    const [word, other] = members.flatMap((member) => (member.kind === 'element' ? member.node : []))
    if (!word?.segments || other) continue
    const owner = spanIndex?.spans.findLast(({ key, start }) => key && start < (spans[0]?.start ?? 0))
    const [first, last] = [owner, spans.at(-1)].map((span) => lines.position(span?.start ?? 0).line) as [number, number]
    const caused = new Set(
      shown.filter((one) => isOwn(one) && CONSEQUENCES.includes(one.code) && first <= one.line && one.line <= last),
    )
    const error = [...caused].find(isError)
    if (!error) continue
    const { related, fixes, ...rest } = error
    const place = lines.position(word.start)
    const own = {
      message: 'this item has no colon, so it is no pair, and makes a list of its section',
      hint: 'add a colon and a value',
    }
    shown = [
      ...shown.filter((one) => !caused.has(one)),
      { ...rest, ...own, ...place, endColumn: place.column + word.end - word.start },
    ]
  }
  return shown
}
