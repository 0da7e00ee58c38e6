import { formatPath, type Path } from '../base/data/path.ts'
import { lookUp } from '../read/model/look-up.ts'
import { describeCondition, type Setting } from '../read/model/setting.ts'
import { templateOf, type ValueNode } from '../read/model/value-node.ts'
import { describeAllowed } from '../read/types/declared.ts'
import type { ResolvedConfig } from '../resolve/resolved-config.ts'
import { fenceOf } from '../write/markdown/inline.ts'
import { type EditorDocument, findValueAt, previewTypeAndValue, previewValue } from './editor-document.ts'
import { describeOptionAt } from './option-completions.ts'

const MAX_VALUE_LENGTH = 300

/**
 * Describes the value at an offset: its path as code would write it, its type, and its value in each environment.
 * A variable is shown as it is written, and is never read. In an options comment, it describes the option.
 */
export function hoverAt(editor: EditorDocument, offset: number, asMarkdown: boolean): string | undefined {
  const option = describeOptionAt(editor.document.reporter.lines.text, offset)
  if (option) return option

  const found = findValueAt(editor.document, offset)
  if (!found) return undefined
  const { path } = found
  // A value in a layer takes the type of the value that it overrides, so the merged value is the one to show.
  const node = lookUp(editor.merged.mergedRoot, path)?.node ?? found.node

  const codeBlock = asMarkdown ? fencedBlock : plainBlock
  const blocks = [codeBlock(`${formatPath(path)}: ${previewTypeAndValue(node, MAX_VALUE_LENGTH)}`, 'ts')]
  if (node.setting) blocks.push(codeBlock(describeSetting(node.setting, node), 'text'))
  if (editor.variants.length > 0) blocks.push(codeBlock(describeEnvironments(editor.variants, path), 'text'))
  if (templateOf(node)) blocks.push('Variables are read by the running program.')
  return blocks.join('\n\n')
}

function fencedBlock(text: string, language: string): string {
  return fenceOf(text, language).join('\n')
}

function plainBlock(text: string): string {
  return text
}

function describeSetting(setting: Setting, node: ValueNode): string {
  const lines: string[] = []
  if (setting.description) lines.push(setting.description)
  if (setting.condition && !setting.isRequired) lines.push(`It is required ${describeCondition(setting.condition)}.`)
  else if (node.kind === 'unset') lines.push(setting.isRequired ? 'It is required.' : 'It is optional.')
  if (setting.variable) {
    let line = `The variable ${setting.variable} overrides every file.`
    if (node.declared) line += ` It takes ${describeAllowed(node.declared)}.`
    lines.push(line)
  }
  if (setting.isPublic) lines.push('It is public, so a browser may see it.')
  for (const { name } of setting.oldNames) lines.push(`Its old name ${name} still works.`)
  return lines.join('\n')
}

/** Lists the value in each environment, with the values aligned in a column. */
function describeEnvironments(configs: readonly ResolvedConfig[], path: Path): string {
  const nameWidth = Math.max(...configs.map((config) => config.environment.length))
  const rows = configs.map((config) => {
    const label = `${config.environment}:`.padEnd(nameWidth + 1)
    return `${label} ${describeValueIn(config, path)}`
  })
  return rows.join('\n')
}

function describeValueIn(config: ResolvedConfig, path: Path): string {
  if (!config.isValid) return 'has errors'
  const node = lookUp(config.mergedRoot, path)?.node
  if (!node || node.kind === 'unset') return 'not set'
  return previewValue(node, MAX_VALUE_LENGTH)
}
