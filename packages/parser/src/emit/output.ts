import { addSegment, GenMapping, setSourceContent, toEncodedMap } from '@jridgewell/gen-mapping'
import { LineIndex } from '../source/line-index.ts'
import type { Span } from '../source/span.ts'
import { unicodeEscape } from './names.ts'

/** A stretch of generated text, and the stretch of the config that it stands for. */
export interface Link {
  generated: Span
  original: Span
}

export interface SourceMap {
  version: 3
  sources: string[]
  sourcesContent?: string[]
  names: string[]
  mappings: string
}

/** Generated text that remembers where its names came from. */
export class Output {
  text = ''
  readonly links: Link[] = []

  write(text: string, original?: Span): this {
    if (original)
      this.links.push({ generated: { start: this.text.length, end: this.text.length + text.length }, original })
    this.text += text
    return this
  }

  /** A map to the file `source`, whose text is left out. */
  sourceMap(source: string, lines: LineIndex): SourceMap {
    const map = new GenMapping()
    const own = new LineIndex(this.text)
    setSourceContent(map, source, null)
    for (const { generated, original } of this.links) {
      for (const edge of ['start', 'end'] as const) {
        const from = own.position(generated[edge])
        const to = lines.position(original[edge])
        addSegment(map, from.line - 1, from.column - 1, source, to.line - 1, to.column - 1)
      }
    }
    return { version: 3, sources: [source], names: [], mappings: toEncodedMap(map).mappings }
  }
}

/** TypeScript reads an inline map only with exactly this start. It is in two parts so that no tool finds a map here. */
export const INLINE_MAP = ['//#', 'sourceMappingURL=data:application/json;charset=utf-8;base64,'].join(' ')

export function mapComment(map: SourceMap): string {
  return `${INLINE_MAP}${btoa(JSON.stringify(map).replace(/[^ -~]/g, unicodeEscape))}\n`
}
