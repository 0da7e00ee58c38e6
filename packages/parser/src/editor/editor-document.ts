import { shorten } from '../base/diagnostics/printable.ts'
import { lineRoles } from '../read/model/line-roles.ts'
import { type Found, lookUp } from '../read/model/look-up.ts'
import type { FormatOptions } from '../read/model/options.ts'
import type { Document } from '../read/model/source-file.ts'
import type { Origin } from '../read/model/value-node.ts'
import { optionsIn, type TypedOption } from '../read/values/file-options.ts'
import { readDocument } from '../resolve/read-source.ts'
import { refuseOtherFiles } from '../resolve/single-file.ts'
import type { JsonSchema } from './json-schema.ts'

/** A file as an editor shows it, with the documents round it. */
export interface Subject {
  /** The file itself, as one of the documents of `merged`. */
  document: Document
  /** Its config, in the environment that the file is the layer of, or else in the default one. */
  merged: Document
  /** That config in each environment, if it has any. */
  variants: Document[]
  /** The config that the file lies over. */
  base?: Document | undefined
  jsonSchema?: JsonSchema | undefined
  /** The names in a folder, by its path from the file's. A folder's own end in a slash. */
  namesIn?(folder: string): string[]
  /** Reads another text as the file itself is read, without its layers. */
  read(text: string): Document
}

/** A text on its own, with no files round it. */
export function subjectOf(source: string, options: FormatOptions = {}): Subject {
  const read = (text: string): Document => readDocument(text, options)
  const document = read(source)
  refuseOtherFiles(document)
  return { document, merged: document, variants: [], read }
}

/** The value that an offset's line holds or, in a table's row, the cell there. */
export function findAt(document: Document, offset: number): Found | undefined {
  const { path, origin } = lineRoles(document)[document.reporter.lines.position(offset).line - 1] ?? {}
  if (!path || !origin) return undefined
  const cell = origin.entries?.find(({ origin: { pieces, start, end } }) => pieces && start <= offset && offset <= end)
  return cell ? { path: [...path, cell.key.name], ...cell } : { path, origin, key: lookUp(document.root, path)?.key }
}

/** The options in a document's comments. */
export function optionsOf({ roles, reporter }: Document): TypedOption[] {
  const blocks = [...new Set(roles?.visits.map(({ block }) => block))]
  return blocks.flatMap((block) => (block.type === 'html' ? [...optionsIn(block, reporter.lines.text)] : []))
}

export function showValue({ value }: Origin, length?: number): string {
  return shorten(JSON.stringify(value), length)
}
