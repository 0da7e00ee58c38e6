// Each parser with the writer of its input. The peers get the bare data, without the Markdown's prose and comments.

const toYaml = async ({ data }) => (await import('yaml')).stringify(data, { lineWidth: 0 })

export const PARSERS = {
  mdconfig: { load: async () => (await import('../dist/parser/index.js')).parse, write: ({ markdown }) => markdown },
  'js-yaml 4': { load: async () => (await import('js-yaml-4')).load, write: toYaml },
  'js-yaml 5': { load: async () => (await import('js-yaml')).load, write: toYaml },
  yaml: { load: async () => (await import('yaml')).parse, write: toYaml },
  'smol-toml': {
    load: async () => (await import('smol-toml')).parse,
    write: async ({ data }) => (await import('smol-toml')).stringify(data),
  },
  'JSON.parse': { load: () => JSON.parse, write: ({ data }) => JSON.stringify(data, undefined, 2) },
}
