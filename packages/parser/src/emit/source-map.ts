import { addSegment, GenMapping, setSourceContent, toEncodedMap } from '@jridgewell/gen-mapping'
import { LineIndex } from '../source/line-index.ts'
import { unicodeEscape } from './names.ts'
import { INLINE_MAP, type Output } from './output.ts'

export interface SourceMap {
  version: 3
  sources: string[]
  sourcesContent?: string[]
  names: string[]
  mappings: string
}

/** A map from generated text to the file `source`, whose text is left out. */
export function sourceMap({ text, links }: Output, source: string, lines: LineIndex): SourceMap {
  const map = new GenMapping()
  const own = new LineIndex(text)
  setSourceContent(map, source, null)
  const add = (generated: number, original: number): void => {
    const from = own.position(generated)
    const to = lines.position(original)
    addSegment(map, from.line - 1, from.column - 1, source, to.line - 1, to.column - 1)
  }
  for (const { generated, original } of links) {
    add(generated.start, original.start)
    add(generated.end, original.end)
  }
  return { version: 3, sources: [source], names: [], mappings: toEncodedMap(map).mappings }
}

export function mapComment(map: SourceMap): string {
  return `${INLINE_MAP}${btoa(JSON.stringify(map).replace(/[^ -~]/g, unicodeEscape))}\n`
}
