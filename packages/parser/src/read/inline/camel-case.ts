/** `Require Test` → `requireTest`, `API_KEY` → `apiKey`, `HTTPServer` → `httpServer`. `maxSize` stays. */
export function camelCase(key: string): string {
  if (!/\p{L}/u.test(key)) return key
  const words = key.split(/[\s_-]+/).filter(Boolean)
  return words
    .map((typed, index) => {
      const word = typed === typed.toUpperCase() ? typed.toLowerCase() : typed
      if (index > 0) return word.replace(/^./u, (first) => first.toUpperCase())
      return word.replace(/^\p{Lu}(?:\p{Lu}*(?!\p{Ll}{2}))?/u, (capitals) => capitals.toLowerCase())
    })
    .join('')
}
