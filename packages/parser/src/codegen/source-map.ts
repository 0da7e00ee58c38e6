import { addSegment, GenMapping, setSourceContent, toEncodedMap } from '@jridgewell/gen-mapping'
import { LineIndex } from '../base/source/line-index.ts'
import { unicodeEscape } from './names.ts'
import { INLINE_MAP, type Output } from './output.ts'

export interface SourceMap {
  version: 3
  sources: string[]
  sourcesContent?: string[]
  names: string[]
  mappings: string
}

/** Returns a map from generated text to the file `source` and to its bases and layers. */
export function sourceMap({ text, links }: Output, source: string, lines: LineIndex, withContent = false): SourceMap {
  const map = new GenMapping()
  const generatedLines = new LineIndex(text)
  const folder = source.slice(0, Math.max(source.lastIndexOf('/'), source.lastIndexOf('\\')) + 1)
  const texts = new Map([[source, lines.text]])
  setSourceContent(map, source, null)
  for (const { generated, original, page } of links) {
    const name = page ? folder + page.path : source
    if (page) texts.set(name, page.lines.text)
    for (const side of ['start', 'end'] as const) {
      const from = generatedLines.position(generated[side])
      const to = (page?.lines ?? lines).position(original[side])
      addSegment(map, from.line - 1, from.column - 1, name, to.line - 1, to.column - 1)
    }
  }
  const content = withContent ? { sourcesContent: [...texts.values()] } : {}
  return { version: 3, sources: [...texts.keys()], names: [], mappings: toEncodedMap(map).mappings, ...content }
}

export function mapComment(map: SourceMap): string {
  return `${INLINE_MAP}${btoa(JSON.stringify(map).replace(/[^ -~]/g, unicodeEscape))}\n`
}
