import type { Options } from './options.ts'

interface Config {
  /** The path of `load.cjs`. */
  own: string
  path: string
  target: 'module' | 'commonjs'
  options: Options
  schemaFile: string | undefined
  names: string[]
}

/**
 * Jest keeps each module on disk, where no override may go. So this one holds no value: as it runs, it has the config
 * compiled outside the sandbox, whose globals may be a browser's, with the variables of the test.
 */
export function moduleThatReadsOverrides({ own, path, target, options, schemaFile, names }: Config): string {
  const { include, exclude, ...format } = options
  const [core, schema] = [own, schemaFile ?? ''].map((file) => JSON.stringify(file))
  const given = [path, target === 'module', format].map((value) => JSON.stringify(value)).join(', ')
  const body = `vm.runInThisContext("process").getBuiltinModule("node:module").createRequire(${core})(${core}).bodyForJest(${given}, process.env)`
  if (target === 'commonjs')
    return `var vm = require("vm");\nnew Function("module", "exports", "require", ${body})(module, exports, require);\nvar config = module.exports;\n`
  return `import vm from "node:vm";
var module = {};
await new (async function () {}).constructor("module", "importSchema", ${body})(module, () => import(${schema}));
export default module.exports;
${names.map((name, at) => `var value${at} = module.exports.${name};\nexport { value${at} as ${name} };\n`).join('')}`
}
