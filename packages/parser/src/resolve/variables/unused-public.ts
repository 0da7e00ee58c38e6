import { findTypo } from '../../base/diagnostics/typos.ts'
import { type Edit, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { switchesOf } from '../../read/model/edition.ts'
import { optionsIn, type WrittenOption } from '../../read/values/file-options.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { findBindings, variableNamesOf } from './bindings.ts'

/** Reports each name in the main file's `public` option that the config does not read. */
export function reportUnusedPublic(config: ResolvedConfig): void {
  const { directives, reporter, format, spanIndex } = config.main
  if (!directives.public || !spanIndex || reporter.hasErrors()) return
  // A layer or an override that is not loaded now can read the variable.
  if (config.files.some((file) => file.directives.environments || file.directives.overrides)) return

  const { text } = reporter.lines
  const options = [...optionsIn({ start: 0, end: text.length }, text)]
  const option = options.find(({ name, value }) => name === 'public' && value.includes(directives.public?.[0] ?? ''))
  if (!option) return
  const bindings = findBindings(config)
  const oldNames = bindings.flatMap(({ setting }) => setting?.oldNames ?? [])
  const used = new Set([...bindings.flatMap(variableNamesOf), ...oldNames])
  const unlisted = [...used].filter((name) => !directives.public?.includes(name))
  const valueStart = option.start + 'public='.length

  for (const match of text.slice(valueStart, option.end).matchAll(/\w+/g)) {
    const [name] = match
    if (used.has(name) || !directives.public.includes(name)) continue
    const span = { start: valueStart + match.index, end: valueStart + match.index + name.length }
    const finding = reporter.report('unused-public', span)
    if (switchesOf(format).advisesOnRules) finding.level = 'advice'
    const similar = findTypo(name, unlisted)
    if (similar) finding.offer(`write ${similar}`, replace(span, similar))
    // If the page mentions the name again, its author probably meant the config to read it.
    const isLeftover = !similar && text.indexOf(name) === text.lastIndexOf(name)
    finding.offer('remove it', removeName(text, option, span), isLeftover)
  }
}

function removeName(text: string, option: WrittenOption, { start, end }: Span): Edit {
  if (text[end] === ',') return replace({ start, end: end + 1 }, '')
  const comma = text.lastIndexOf(',', start)
  if (comma > option.start) return replace({ start: comma, end }, '')
  return replace({ start: text[option.start - 1] === ' ' ? option.start - 1 : option.start, end: option.end }, '')
}
