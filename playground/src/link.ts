/** What a link holds. It lies in the fragment, which a browser sends to no server. */
export interface Shared {
  text: string
  options: string[]
}

export function toFragment({ text, options }: Shared): string {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('')
  const encoded = btoa(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
  return `#${options.map((name) => `${name}&`).join('')}text=${encoded}`
}

/** Nothing for a fragment that holds no text. Throws for one that is damaged. */
export function fromFragment(fragment: string): Shared | undefined {
  const fields = new URLSearchParams(fragment.slice(1))
  const encoded = fields.get('text')
  if (encoded === null) return undefined
  const bytes = Uint8Array.from(atob(encoded.replaceAll('-', '+').replaceAll('_', '/')), (byte) => byte.charCodeAt(0))
  return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), options: [...fields.keys()] }
}
