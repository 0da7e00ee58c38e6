import { shorten } from '../base/diagnostics/printable.ts'
import { lineRoles } from '../read/model/line-roles.ts'
import { type FoundValue, lookUp } from '../read/model/look-up.ts'
import type { FormatOptions } from '../read/model/options.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import type { ValueNode } from '../read/model/value-node.ts'
import { optionsIn, type TypedOption } from '../read/values/file-options.ts'
import { readSource } from '../resolve/read-source.ts'
import { ResolvedConfig } from '../resolve/resolved-config.ts'
import { reportOtherFiles } from '../resolve/single-file.ts'
import type { JsonSchema } from './json-schema.ts'

/** A file as an editor shows it, with the documents round it. */
export interface EditorDocument {
  /** The file itself, as one of the documents of `merged`. */
  document: SourceFile
  /** Its config, in the environment that the file is the layer of, or else in the default one. */
  merged: ResolvedConfig
  /** That config in each environment, if it has any. */
  variants: ResolvedConfig[]
  /** The config that the file lies over. */
  base?: ResolvedConfig | undefined
  jsonSchema?: JsonSchema | undefined
  /** The names in a folder, by its path from the file's. A folder's own end in a slash. */
  namesIn?(folder: string): string[]
  /** Reads another text as the file itself is read, without its layers. */
  read(text: string): SourceFile
}

/** A text on its own, with no files round it. */
export function createEditorDocument(source: string, options: FormatOptions = {}): EditorDocument {
  const read = (text: string): SourceFile => readSource(text, options)
  const document = read(source)
  reportOtherFiles(document)
  return { document, merged: new ResolvedConfig(document), variants: [], read }
}

/** The value that an offset's line holds or, in a table's row, the cell there. */
export function findAt(document: SourceFile, offset: number): FoundValue | undefined {
  const { path, node } = lineRoles(document)[document.reporter.lines.position(offset).line - 1] ?? {}
  if (!path || !node) return undefined
  const cell = node.entries?.find(({ node: { segments, start, end } }) => segments && start <= offset && offset <= end)
  return cell ? { path: [...path, cell.key.name], ...cell } : { path, node, key: lookUp(document.root, path)?.key }
}

/** The options in a document's comments. */
export function optionsOf({ spanIndex, reporter }: SourceFile): TypedOption[] {
  const blocks = [...new Set(spanIndex?.blocks.map(({ block }) => block))]
  return blocks.flatMap((block) => (block.type === 'html' ? [...optionsIn(block, reporter.lines.text)] : []))
}

export function showValue({ value }: ValueNode, length?: number): string {
  return shorten(JSON.stringify(value), length)
}
