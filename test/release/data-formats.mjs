// Writes plain data as the text of a layer or an override. It does not use mdconfig's own writer, which is under test.
import JSON5 from 'json5'
import YAML from 'yaml'

function isMap(value) {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function markdownList(data, indent = '') {
  if (Array.isArray(data)) return data.map((element) => `${indent}- ${element}\n`).join('')
  const items = Object.entries(data).map(([key, value]) => {
    if (typeof value !== 'object' || value === null) return `${indent}- ${key}: ${value}\n`
    return `${indent}- ${key}:\n${markdownList(value, `${indent}  `)}`
  })
  return items.join('')
}

function tomlPairs(data, prefix = '') {
  const lines = Object.entries(data).map(([key, value]) => {
    if (isMap(value)) return tomlPairs(value, `${prefix}${key}.`)
    return `${prefix}${key} = ${JSON.stringify(value)}\n`
  })
  return lines.join('')
}

/** The writers, by file extension. */
export const WRITERS = {
  md: (data) => markdownList(data),
  json: (data) => JSON.stringify(data, undefined, 2),
  jsonc: (data) => `// A comment\n${JSON.stringify(data, undefined, 2)}`,
  json5: (data) => JSON5.stringify(data, undefined, 2),
  yml: (data) => YAML.stringify(data),
  toml: (data) => tomlPairs(data),
}

/** Turns pairs of a dotted key and a value into nested objects. */
export function nest(entries) {
  const root = {}
  for (const [dottedKey, value] of entries) {
    const path = dottedKey.split('.')
    const lastKey = path.pop()
    let parent = root
    for (const key of path) {
      parent[key] ??= {}
      parent = parent[key]
    }
    parent[lastKey] = value
  }
  return root
}
