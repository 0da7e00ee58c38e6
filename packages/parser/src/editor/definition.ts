// Finds the targets of "go to definition".
import type { Path } from '../base/data/path.ts'
import type { Span } from '../base/source/span.ts'
import { lookUp } from '../read/model/look-up.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import type { SourceRef } from '../read/model/value-node.ts'
import type { WrittenOption } from '../read/values/file-options.ts'
import { layerPath } from '../resolve/layers/stack.ts'
import { type EditorDocument, findValueAt, optionsOf } from './editor-document.ts'

interface KeyLocation extends Span {
  file: SourceRef
}

/** Finds the key in the base config that the key at an offset overrides. */
export function baseKeyAt(editor: EditorDocument, offset: number): KeyLocation | undefined {
  const { base } = editor
  if (!base) return undefined
  const found = findValueAt(editor.document, offset)
  if (!found) return undefined
  // The elements of a list do not correspond to those in the base, so they lead to the key of the list.
  const overridden = lookUp(base.mergedRoot, pathBeforeFirstIndex(found.path))
  if (!overridden) return undefined

  // A merge keeps the key of the deepest base, but the overridden value can come from a file above that one.
  const fileOfValue = overridden.node.file ?? base.main
  const key = lookUp(fileOfValue.root, overridden.path)?.key ?? overridden.key
  if (!key) return undefined
  return { start: key.start, end: key.end, file: key.file ?? base.main }
}

function pathBeforeFirstIndex(path: Path): Path {
  const position = path.findIndex((step) => typeof step === 'number')
  if (position < 0) return path
  return path.slice(0, position)
}

/** Returns the path of the file that the option at an offset refers to. */
export function referencedFileAt(editor: EditorDocument, offset: number): string | undefined {
  const option = optionsOf(editor.document).find(({ start, end }) => start <= offset && offset <= end)
  if (!option) return undefined
  if (option.name === 'environments') return layerPathAt(editor.document, option, offset)
  // A base that is not a relative path, such as a package, has been resolved by the loader.
  if (option.name === 'extends' && !option.value.startsWith('.')) return editor.base?.main.path
  if (option.name === 'extends' || option.name === 'schema') return option.value.replaceAll('\\', '/')
  return undefined
}

/** Returns the path of the layer for the environment name that is at the offset. */
function layerPathAt(file: SourceFile, environments: WrittenOption, offset: number): string | undefined {
  if (!file.path) return undefined
  const beforeCursor = file.reporter.lines.text.slice(environments.start, offset)
  const index = beforeCursor.split(',').length - 1
  const name = environments.value.split(',')[index]?.trim()
  if (!name) return undefined
  return layerPath(file.path, name)
}
