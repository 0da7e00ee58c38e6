// Each contestant: its way from a text to a module's source, and the writer of its input. YAML that was found as such
// is given as it is. Otherwise the peers get the bare data, without the Markdown's prose and comments.

const toYaml = async ({ data, yaml }) => yaml || (await import('yaml')).stringify(data, { lineWidth: 0 })
const toModule = (parse) => (text) => `export default ${JSON.stringify(parse(text))}`

export const PARSERS = {
  mdconfig: {
    async load() {
      const { compile } = await import('../dist/parser/compile.js')
      return (text) => compile(text).compiled.module().code
    },
    write: ({ markdown }) => markdown,
  },
  'js-yaml 4': { load: async () => toModule((await import('js-yaml-4')).load), write: toYaml },
  'js-yaml 5': { load: async () => toModule((await import('js-yaml')).load), write: toYaml },
  yaml: { load: async () => toModule((await import('yaml')).parse), write: toYaml },
  'smol-toml': {
    load: async () => toModule((await import('smol-toml')).parse),
    write: async ({ data }) => (await import('smol-toml')).stringify(data),
    /** TOML has no null, and no list at the top. */
    cannotHold: ({ data }) => Array.isArray(data) || /[:,[]null\b/.test(JSON.stringify(data)),
  },
  JSON: { load: () => toModule(JSON.parse), write: ({ data }) => JSON.stringify(data, undefined, 2) },
}
