import { shorten } from '../base/diagnostics/printable.ts'
import { type LineRole, lineRoles } from '../read/model/line-roles.ts'
import { type FoundValue, lookUp } from '../read/model/look-up.ts'
import type { FormatOptions } from '../read/model/options.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import { entriesOf, type ValueNode } from '../read/model/value-node.ts'
import { nameOfType } from '../read/types/type.ts'
import { optionsIn, type WrittenOption } from '../read/values/file-options.ts'
import { readSource } from '../resolve/read-source.ts'
import { ResolvedConfig } from '../resolve/resolved-config.ts'
import { reportOtherFiles } from '../resolve/single-file.ts'
import type { JsonSchema } from './json-schema.ts'

/**
 * A file that is open in an editor, together with the configs that it is part of.
 * The language service exposes these members, so their names are public.
 */
export interface EditorDocument {
  /** The open file. It is one of the files of `merged`. */
  document: SourceFile
  /** The file's config. A layer is resolved in its own environment, and any other file in the default one. */
  merged: ResolvedConfig
  /** The same config in each environment. The list is empty if the config has no environments. */
  variants: ResolvedConfig[]
  /** The config that the file extends or is a layer of. */
  base?: ResolvedConfig | undefined
  jsonSchema?: JsonSchema | undefined
  /** Lists a folder, given its path relative to the open file. The name of a subfolder ends in a slash. */
  namesIn?(folder: string): string[]
  /** Parses another text with the options of the open file, and without its layers. */
  read(text: string): SourceFile
}

/** Creates the document for a standalone text, which has no base, layers or schema. */
export function createEditorDocument(source: string, options: FormatOptions = {}): EditorDocument {
  const read = (text: string): SourceFile => readSource(text, options)
  const file = read(source)
  reportOtherFiles(file)
  return { document: file, merged: new ResolvedConfig(file), variants: [], read }
}

/** Returns the role of a line. Lines are counted from 1. */
export function roleOfLine(file: SourceFile, line: number): LineRole | undefined {
  return lineRoles(file)[line - 1]
}

/** Finds the value on the line of an offset. In a table row, it finds the cell at the offset. */
export function findValueAt(file: SourceFile, offset: number): FoundValue | undefined {
  const role = roleOfLine(file, file.reporter.lines.position(offset).line)
  if (!role?.path || !role.node) return undefined

  for (const { key, node } of entriesOf(role.node)) {
    const containsOffset = node.start <= offset && offset <= node.end
    if (node.segments && containsOffset) return { path: [...role.path, key.name], key, node }
  }
  return { path: role.path, node: role.node, key: lookUp(file.root, role.path)?.key }
}

/** Returns the options that are written in the comments of a file. */
export function optionsOf(file: SourceFile): WrittenOption[] {
  const blocks = new Set(file.spanIndex?.blocks.map((record) => record.block))
  const options: WrittenOption[] = []
  for (const block of blocks) {
    if (block.type !== 'html') continue
    for (const option of optionsIn(block, file.reporter.lines.text)) options.push(option)
  }
  return options
}

/** Formats a value as JSON, shortened to `maxLength`. */
export function previewValue(node: ValueNode, maxLength?: number): string {
  return shorten(JSON.stringify(node.value), maxLength)
}

/** Formats the type of a node and its value if it has one, as in `number = 80`. */
export function previewTypeAndValue(node: ValueNode, maxLength?: number): string {
  if (node.kind === 'unset') return nameOfType(node)
  return `${nameOfType(node)} = ${previewValue(node, maxLength)}`
}
