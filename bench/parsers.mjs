// Each parser with the writer of its input. The peers get the bare data, without the Markdown's prose and comments.

const toYaml = async ({ data }) => (await import('yaml')).stringify(data, { lineWidth: 0 })

export const PARSERS = {
  mdconfig: { load: async () => (await import('../dist/parser/index.js')).parse, write: ({ markdown }) => markdown },
  'js-yaml': { load: async () => (await import('js-yaml')).load, write: toYaml },
  'js-yaml 4': { load: async () => (await import('js-yaml-4')).load, write: toYaml },
  yaml: { load: async () => (await import('yaml')).parse, write: toYaml },
  'smol-toml': {
    load: async () => (await import('smol-toml')).parse,
    write: async ({ data }) => (await import('smol-toml')).stringify(data),
  },
  // Its dialect has no way to write the values of the other styles.
  mdconf: {
    load: async () => (await import('@kristiandupont/mdconf')).default.default,
    write: ({ data }) => toMdconf(data, 1),
    styles: ['plain'],
  },
  'JSON.parse': { load: () => JSON.parse, write: ({ data }) => JSON.stringify(data, undefined, 2) },
}

/** mdconf nests by headings alone. */
function toMdconf(value, level) {
  if (Array.isArray(value)) {
    if (typeof value[0] === 'string') return value.map((item) => `- ${item}\n`).join('')
    const header = Object.keys(value[0])
    return [header, header.map(() => '---'), ...value.map(Object.values)]
      .map((row) => `| ${row.join(' | ')} |\n`)
      .join('')
  }
  const entries = Object.entries(value)
  const pairs = entries.flatMap(([key, inner]) => (typeof inner === 'string' ? `- ${key}: ${inner}\n` : []))
  const sections = entries.flatMap(([key, inner]) =>
    typeof inner === 'string' ? [] : `\n${'#'.repeat(level)} ${key}\n\n${toMdconf(inner, level + 1)}`,
  )
  return pairs.join('') + sections.join('')
}
