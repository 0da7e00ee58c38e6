import type { DiagnosticCode } from '../base/diagnostics/codes.ts'
import { type Diagnostic, isError } from '../base/diagnostics/diagnostic.ts'
import type { Member } from '../read/model/member.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import type { ValueNode } from '../read/model/value-node.ts'
import type { EditorDocument } from './editor-document.ts'

const OPTIONS_COMMENT_START = /^<!--\s*mdconfig/

/** An item without a colon turns its section into a list, which can cause these diagnostics. */
const MISSING_COLON_CODES: DiagnosticCode[] = [
  'wrong-type',
  'unknown-key',
  'unnamed-list',
  'mixed-list',
  'near-miss-key',
  'option-not-inherited',
]

/**
 * Returns the diagnostics to show while the user is typing.
 * An unfinished item or options comment is reported on its own line, and what it causes on other lines is hidden.
 */
export function hideUnfinishedDiagnostics(editor: EditorDocument, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const file = editor.document
  // If the options are not the intended ones, any line can be misread.
  const commentErrors = diagnostics.filter((diagnostic) => isOptionsCommentError(file, diagnostic))
  const [first] = commentErrors
  if (first) {
    // A comment that is not closed yet treats the lines below it as options.
    if (first.code === 'unclosed-block') return [first]
    return commentErrors.filter((diagnostic) => diagnostic.line === first.line)
  }

  let visible = [...diagnostics]
  if (!editor.base || !file.spanIndex) return visible
  for (const members of file.spanIndex.lists) visible = blameMissingColon(file, members, visible)
  return visible
}

function isOptionsCommentError(file: SourceFile, diagnostic: Diagnostic): boolean {
  if (diagnostic.file !== file.reporter.file) return false
  if (diagnostic.code === 'bad-option') return true
  if (diagnostic.code !== 'unclosed-block') return false
  const { lines } = file.reporter
  return OPTIONS_COMMENT_START.test(lines.text.slice(lines.offset(diagnostic)))
}

/** If a single item without a colon makes `members` a list, replaces what that causes with one error on the item. */
function blameMissingColon(file: SourceFile, members: readonly Member[], diagnostics: Diagnostic[]): Diagnostic[] {
  const item = onlyElement(members)
  if (!item?.segments) return diagnostics

  const { firstLine, lastLine } = linesOfSection(file, members)
  const consequences = new Set<Diagnostic>()
  for (const diagnostic of diagnostics) {
    if (diagnostic.file !== file.reporter.file || !MISSING_COLON_CODES.includes(diagnostic.code)) continue
    if (firstLine <= diagnostic.line && diagnostic.line <= lastLine) consequences.add(diagnostic)
  }
  const error = [...consequences].find(isError)
  if (!error) return diagnostics

  const unrelated = diagnostics.filter((diagnostic) => !consequences.has(diagnostic))
  return [...unrelated, missingColonError(file, item, error)]
}

function onlyElement(members: readonly Member[]): ValueNode | undefined {
  let element: ValueNode | undefined
  for (const member of members) {
    if (member.kind !== 'element') continue
    if (element) return undefined
    element = member.node
  }
  return element
}

/** Returns the lines from the key of a section to its last member. */
function linesOfSection(file: SourceFile, members: readonly Member[]): { firstLine: number; lastLine: number } {
  const { lines } = file.reporter
  const firstStart = startOf(members[0])
  const parent = file.spanIndex?.spans.findLast((span) => span.key && span.start < firstStart)
  return {
    firstLine: lines.position(parent?.start ?? 0).line,
    lastLine: lines.position(startOf(members.at(-1))).line,
  }
}

function startOf(member: Member | undefined): number {
  if (!member) return 0
  if ('node' in member) return member.node.start
  return member.entry.key.start
}

/** The new error keeps the code of the original, but its fixes and its related location no longer apply. */
function missingColonError(file: SourceFile, item: ValueNode, original: Diagnostic): Diagnostic {
  const { related, fixes, ...rest } = original
  const position = file.reporter.lines.position(item.start)
  return {
    ...rest,
    message: 'this item has no colon, so it is not a pair, and it turns its section into a list',
    hint: 'add a colon and a value',
    ...position,
    endColumn: position.column + item.end - item.start,
  }
}
