import { insert } from '../../base/source/edits.ts'
import { isConvertible } from '../../read/inline/text.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { childrenOf, isCheckbox, type ValueNode } from '../../read/model/value-node.ts'

/** Matches `${PORT}` and `${PORT:-80}`. */
const VARIABLE = /\$\{[a-z_]\w*(?::-.*)?\}/i
/** Matches an options comment that asks for strings, as in `<!-- mdconfig values=string -->`. */
const EXPLICIT_STRING_VALUES = /<!--\s*mdconfig[^>]*\bvalues=string/

/**
 * A file does not inherit the options of its base. For each option that only the base has, this reports a tip on the
 * first value that the option would change. `merged` is the file's value merged over the base.
 */
export function reportUninheritedOptions(
  file: SourceFile,
  base: SourceFile,
  merged: ValueNode,
  main: SourceFile,
): void {
  const strings: ValueNode[] = []
  const collectStrings = (node: ValueNode): void => {
    const source = node.file ?? main
    if (source === file && typeof node.value === 'string' && !node.declared) strings.push(node)
    for (const [, child] of childrenOf(node)) collectStrings(child)
  }
  collectStrings(merged)

  if (base.directives.variables && file.directives.variables === undefined) {
    reportOption(file, 'variables', strings.find(looksLikeTemplate))
  }
  if (base.format.values !== 'string' && hasStringValuesByDefault(file)) {
    reportOption(file, `values=${base.format.values}`, strings.find(looksLikeTypedValue))
  }
}

function reportOption(file: SourceFile, option: string, node: ValueNode | undefined): void {
  const reference = file.directives.extends
  if (!node || !reference) return
  file.reporter
    .report('option-not-inherited', node, option)
    .offer(`add ${option} to the options`, insert(reference.start, `${option} `))
}

function hasStringValuesByDefault(file: SourceFile): boolean {
  return file.format.values === 'string' && !EXPLICIT_STRING_VALUES.test(file.reporter.lines.text)
}

function looksLikeTemplate(node: ValueNode): boolean {
  return node.segments !== undefined && VARIABLE.test(String(node.value))
}

function looksLikeTypedValue(node: ValueNode): boolean {
  // A value that replaces one in the base gets its type from there, and needs no option.
  if (node.overridden) return false
  if (isCheckbox(node)) return true
  if (!node.segments || !isConvertible(node.segments)) return false
  return typedValue(String(node.value)) !== node.value
}
