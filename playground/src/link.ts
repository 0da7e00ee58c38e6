/** The state that a link holds. It is stored in the URL fragment, which browsers never send to a server. */
export interface SharedState {
  text: string
  options: string[]
}

/** No real config is this large. A link that expands further was made to exhaust memory. */
const MAX_BYTES = 2_000_000

/** Encodes the state as a fragment. The compressed format ends in a checksum, so a truncated link is detected. */
export async function toFragment({ text, options }: SharedState): Promise<string> {
  const encoded = encodeBase64Url(await compress(text))
  return `#${[...options, `z=${encoded}`].join('&')}`
}

/**
 * Decodes a fragment. The text is compressed in `z=`, or uncompressed in `text=`.
 * Returns `undefined` if the fragment holds no text, and throws if it is damaged.
 */
export async function fromFragment(fragment: string): Promise<SharedState | undefined> {
  const fields = new URLSearchParams(fragment.slice(1))
  const encoded = fields.get('z') ?? fields.get('text')
  if (encoded === null) return undefined
  const decoded = decodeBase64Url(encoded)
  const bytes = fields.has('z') ? await decompress(decoded) : decoded
  return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), options: [...fields.keys()] }
}

function encodeBase64Url(bytes: ArrayBuffer): string {
  const binary = Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join('')
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

function decodeBase64Url(encoded: string): Uint8Array<ArrayBuffer> {
  const binary = atob(encoded.replaceAll('-', '+').replaceAll('_', '/'))
  return Uint8Array.from(binary, (character) => character.charCodeAt(0))
}

function compress(text: string): Promise<ArrayBuffer> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream('deflate'))
  return new Response(stream).arrayBuffer()
}

function decompress(compressed: Uint8Array<ArrayBuffer>): Promise<ArrayBuffer> {
  let size = 0
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length
      if (size > MAX_BYTES) throw new RangeError('too long')
      controller.enqueue(chunk)
    },
  })
  const stream = new Blob([compressed]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit)
  return new Response(stream).arrayBuffer()
}
