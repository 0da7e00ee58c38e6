import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const parser = (path) => fileURLToPath(new URL(`../parser/src/${path}`, import.meta.url))

/**
 * The modules that an ordinary config never calls, by the file that they go to, which loads on first use. They are most
 * of the parser's bytes, and Node would spend longer compiling them than the config takes to read. They must export
 * only functions and classes, and hold no state, since what they import is copied.
 */
const LATER = {
  rare: [
    'advice/error-mends.ts',
    'diagnostics/describe.ts',
    'diagnostics/format.ts',
    'diagnostics/nearest.ts',
    'diagnostics/printable.ts',
    'diagnostics/wording.ts',
    'emit/declaration.ts',
    'emit/jsdoc.ts',
    'emit/rich-value.ts',
    'emit/source-map.ts',
    'events/character-reference.ts',
    'events/micromark.ts',
    'runner/module-runner.ts',
    'schema/dropped-keys.ts',
    'schema/validate.ts',
  ],
  layers: ['emit/variables.ts', 'layers/stack.ts', 'value/templates.ts', 'layers/variables.ts'],
}

const exportsOf = (path) =>
  Array.from(readFileSync(parser(path), 'utf8').matchAll(/^export (function|class) (\w+)/gm), ([, kind, name]) => ({
    kind,
    name,
  }))

const stubs = {
  name: 'stubs',
  resolveId: (id) => (/^\.\/\w+\.cjs$/.test(id) ? { id, external: true } : undefined),
  load(id) {
    const [file, paths] = Object.entries(LATER).find(([, all]) => all.map(parser).includes(id)) ?? []
    const stub = ({ kind, name }) =>
      `export function ${name}(...args) { return ${kind === 'class' ? 'new ' : ''}(require('./${file}.cjs').${name})(...args) }`
    return (
      file &&
      exportsOf(paths.find((path) => parser(path) === id))
        .map(stub)
        .join('\n')
    )
  },
}

const entries = {
  name: 'entries',
  resolveId: (id) => (id in LATER ? id : undefined),
  load: (id) => LATER[id]?.map((path) => `export * from ${JSON.stringify(parser(path))}`).join('\n'),
}

// Each file is a bundle of its own, since every further file that Node loads costs start-up time.
export default [
  { input: 'src/register.ts' },
  { input: 'src/async-hook.ts' },
  { input: 'src/jest.ts' },
  {
    input: 'src/load.ts',
    plugins: [stubs],
    resolve: { alias: { '@mdconfig/parser/host': parser('host.ts') } },
    // Node quotes the whole line that threw an uncaught error, so the lines stay short.
    output: {
      format: 'cjs',
      entryFileNames: 'load.cjs',
      minify: { compress: true, mangle: true, codegen: { removeWhitespace: false } },
    },
  },
  ...Object.keys(LATER).map((input) => ({
    input,
    plugins: [entries],
    output: { format: 'cjs', entryFileNames: `${input}.cjs` },
  })),
]
