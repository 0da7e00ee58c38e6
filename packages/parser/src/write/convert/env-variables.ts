import type { Span } from '../../base/source/span.ts'
import type { Notes } from '../markdown/notes.ts'
import { notesOf } from './comment-owners.ts'
import { CommentRedactor, collapseMultilineSecrets } from './env-redaction.ts'
import { fromEnv } from './from-env.ts'
import { looksSecret } from './secrets.ts'
import { ForeignSource } from './source.ts'

/**
 * A commented-out variable such as `# SMTP_PORT=25` or `# STORE=local (local | s3)`.
 * The groups are the assignment, the name in it, and the note after it.
 */
const COMMENTED_OUT_VARIABLE =
  /^#+[ \t]*((?:export +)?([A-Z][A-Z\d_]*)(?:=| = )(?:"[^"]*"|'[^']*'|<[^<>]*>|[^\s"']\S*)?)(?:[ \t]*$|(?:[ \t]+(?:#|[-–—]+ |\/\/ |(?=[([]))|(?<=["'])#)(.*))/
/** A comment that is a line of punctuation, such as `# -----`. */
const RULE = /^# *[-=#*~_─═]{3,} *#?$/
/** A line that is drawn with box-drawing characters. */
const DRAWN_LINE = /[\u2500-\u257f]{3,}/g
/** A title between punctuation, such as `# --- Mail ---`. The group is the title. */
const DECORATED_TITLE = /^# *[-=#*─═]{2,} +(\S.{0,80}?) +[-=#*─═]{2,}$/
/** A short comment, which is a title if a rule is above it. The group is its text. */
const SHORT_COMMENT = /^#+ *([^\s=#-][^=]{0,60}?)[ #]*$/

/** A variable of a `.env` file. Its comments hold no secret. */
export interface EnvVariable extends Span {
  name: string
  value: string
  isSecret: boolean
  isCommentedOut: boolean
  /** The titles of the groups that start at this variable. */
  titles: string[]
  /** The lines of the comments that describe it. */
  comments: string[]
}

export interface EnvFile {
  source: ForeignSource
  variables: EnvVariable[]
  /** The comments above and below all the variables. */
  header: string[]
  footer: string[]
}

/** Reads the variables of a `.env` file with their comments, including the variables that are commented out. */
export function readEnvFile(original: string): EnvFile {
  const uncommented = uncommentVariables(collapseMultilineSecrets(original))
  const source = new ForeignSource(uncommented.text, undefined)
  const values = fromEnv(source, { warnsOfSecrets: false })
  const cutOff = takeCutOffText(source)
  const banners = takeBanners(source)

  const variables = new Map<string, EnvVariable>()
  const secrets = new Map<string, string>()
  for (const { path, start, end } of source.locations) {
    const name = String(path[0])
    const value = String(values[name])
    const rest = cutOff.get(end) ?? ''
    const isSecret = secrets.has(name) || looksSecret(name, value + rest)
    if (isSecret) secrets.set(name, value + rest)
    else if (rest) source.warn(start, `${name} ends at its "#", as in dotenv; put the value in quotes to keep the rest`)

    const titles = variables.get(name)?.titles ?? []
    while (banners[0] && banners[0].start < start) titles.push(banners.shift()?.title ?? '')
    const isCommentedOut = uncommented.names.has(name)
    variables.set(name, { name, value, start, end, isSecret, isCommentedOut, titles, comments: [] })
  }

  const notes = notesOf(source)
  const redactor = new CommentRedactor(secrets)
  const redact = (lines: string[]): string[] => lines.map((line) => redactor.redact(line))
  for (const variable of variables.values()) {
    const { lead = [], above = [], beside = '', below = [] }: Partial<Notes> = notes.children.get(variable.name) ?? {}
    const titles = [...variable.titles, ...lead.filter((part) => typeof part === 'string')]
    const comments = [...lead.filter((part) => typeof part !== 'string'), above, beside, below].flat()
    variable.titles = redact(titles).filter(Boolean)
    variable.comments = redact(comments.map((line) => line.replace(DRAWN_LINE, '').trim())).filter(Boolean)
  }
  const footer = [...banners.map(({ title }) => title), ...notes.below]
  return { source, variables: [...variables.values()], header: redact(notes.above), footer: redact(footer) }
}

/** Uncomments each variable that is not set otherwise. Line numbers stay the same. */
function uncommentVariables(original: string): { text: string; names: Set<string> } {
  const source = new ForeignSource(original, undefined)
  const active = fromEnv(source)
  const valueLines = new Set(source.locations.map(({ end }) => source.lines.position(end).line))
  const names = new Set<string>()
  let text = ''
  let offset = 0
  for (const { start, end } of source.comments) {
    if (valueLines.has(source.lines.position(start).line)) continue
    const [, assignment, name, note] = COMMENTED_OUT_VARIABLE.exec(original.slice(start, end)) ?? []
    if (!name || Object.hasOwn(active, name) || names.has(name)) continue
    names.add(name)
    text += original.slice(offset, start) + assignment + (note ? ` # ${note.trim()}` : '')
    offset = end
  }
  return { text: text + original.slice(offset), names }
}

/**
 * In `A=abc#rest`, dotenv starts a comment at the `#`, but its author probably meant it as part of the value. This removes
 * such text from the comments, and returns it by the offset at which its value ends.
 */
function takeCutOffText(source: ForeignSource): Map<number, string> {
  const valueEnds = new Set(source.locations.map(({ end }) => end))
  const cutOff = new Map<number, string>()
  for (const comment of source.comments.splice(0)) {
    if (!valueEnds.has(comment.start)) {
      source.comments.push(comment)
      continue
    }
    const text = source.text.slice(comment.start, comment.end)
    const [rest = ''] = text.split(/[ \t](?=#)/)
    cutOff.set(comment.start, rest)
    if (rest.length < text.length) source.comments.push({ start: comment.start + rest.length + 1, end: comment.end })
  }
  return cutOff
}

/** Removes the titles that punctuation marks from the comments, since they describe a group and not the next variable. */
function takeBanners(source: ForeignSource): { start: number; title: string }[] {
  const banners: { start: number; title: string }[] = []
  let previousEnd = Number.NEGATIVE_INFINITY
  let followsOpeningRule = false
  for (const comment of source.comments.splice(0)) {
    const { start, end } = comment
    const text = source.text.slice(start, end).trimEnd()
    const continuesBlock = start === previousEnd + 1
    const startsLine = source.lines.position(start).column === 1
    const pattern = continuesBlock && followsOpeningRule ? SHORT_COMMENT : DECORATED_TITLE
    const title = startsLine ? pattern.exec(text)?.[1] : undefined
    if (title) banners.push({ start, title })
    else source.comments.push(comment)
    followsOpeningRule = !continuesBlock && RULE.test(text)
    previousEnd = end
  }
  return banners
}
