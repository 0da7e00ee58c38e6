/** What a link holds. It lies in the fragment, which a browser sends to no server. */
export interface Shared {
  text: string
  options: string[]
}

/** More is no config that anyone shares, but a link that is made to fill the memory. */
const MOST_BYTES = 2_000_000

/** The text is compressed, and that format ends in a checksum, so a link that is cut is known to be. */
export async function toFragment({ text, options }: Shared): Promise<string> {
  const packed = await new Response(
    new Blob([text]).stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer()
  const bytes = Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join('')
  const encoded = btoa(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
  return `#${options.map((name) => `${name}&`).join('')}z=${encoded}`
}

/** Nothing for a fragment that holds no text. Throws for one that is damaged. `text=` is the form without compression. */
export async function fromFragment(fragment: string): Promise<Shared | undefined> {
  const fields = new URLSearchParams(fragment.slice(1))
  const encoded = fields.get('z') ?? fields.get('text')
  if (encoded === null) return undefined
  const given = Uint8Array.from(atob(encoded.replaceAll('-', '+').replaceAll('_', '/')), (byte) => byte.charCodeAt(0))
  const bytes = fields.has('z') ? await unpack(given) : given
  return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), options: [...fields.keys()] }
}

function unpack(packed: Uint8Array<ArrayBuffer>): Promise<ArrayBuffer> {
  let size = 0
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length
      if (size > MOST_BYTES) throw new RangeError('too long')
      controller.enqueue(chunk)
    },
  })
  return new Response(
    new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit),
  ).arrayBuffer()
}
