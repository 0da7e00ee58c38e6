import { DEFAULT_ENVIRONMENT } from '../read/model/directives.ts'
import { type ValueNode, withEntries } from '../read/model/value-node.ts'
import { Type } from '../read/types/type.ts'
import { keepPublicRows, PUBLIC_EXPORT } from '../resolve/public-rows.ts'
import { jsDoc } from './jsdoc.ts'
import { type ModuleShape, topLevelKeys, typeOfConfigExport, typeOfExport } from './module.ts'
import { compiledName, isExportName, literal } from './names.ts'
import { FILE_START, HEADER, LINTERS_OFF, Output } from './output.ts'
import { publicPartOfOutputType } from './public-config.ts'
import { TypeWriter } from './type-writer.ts'

const SCHEMA_OUTPUT = 'Extract<Result, { value: unknown; issues?: undefined }>["value"]'

/**
 * The schema's output, with the settings that it leaves out. `TypedKeys` ignores the index signature of a schema that
 * passes unknown keys through. The first mapped type only gives the schema's keys the hover text of their rows.
 */
const REFINED_TYPE = `type TypedKeys<Output> = keyof {
  [Key in keyof Output as string extends Key ? (unknown extends Output[Key] ? never : Key) : Key]: unknown;
};
type Refined<Table, Output> = Output extends readonly unknown[]
  ? Output
  : Output extends object
    ? { [Key in keyof Table]?: Key extends keyof Output ? Output[Key] : unknown } & Omit<Table, TypedKeys<Output>> & Output
    : Output;
`

/**
 * Writes a config's declaration. `roots` holds the config's value in each environment, and `text` is the main file's.
 * The shape's `schemaPath` must be relative to the declaration. Values appear in it only with `isLiteral`.
 */
export function writeDeclaration(shape: ModuleShape, roots: ValueNode[], text: string, isLiteral: boolean): Output {
  const output = new Output().write(`${HEADER}${LINTERS_OFF}\n`)
  const keys = topLevelKeys(shape).filter(({ name }) => isExportName(name))
  let defaultName = 'config'
  while (keys.some(({ name }) => name === defaultName)) defaultName += '_'

  writeTypes(output, shape, roots, text, isLiteral)
  output
    .write('declare const ')
    .write(defaultName, FILE_START)
    .write(`: ${typeOfConfigExport(shape)};\nexport default ${defaultName};\n`)

  if (shape.publicPaths) {
    output.write('\n/** The public rows. This is safe to send to a browser. */\nexport declare const ')
    output.write(PUBLIC_EXPORT, FILE_START).write(`: ${typeOfConfigExport(shape, 'PublicConfig')};\n`)
  }
  if (keys.length > 0) output.write('\n')
  for (const key of keys) {
    output.write(`${jsDoc(text, key, '')}export declare const `)
    output.write(key.name, key).write(`: ${typeOfExport(shape, key.name)};\n`)
  }
  return output
}

/** Writes the type `Config`, and the types that it needs. */
export function writeTypes(
  output: Output,
  { schemaPath, keptSettings, takesOverrides, publicPaths, functionEnvironments }: ModuleShape,
  roots: ValueNode[],
  text: string,
  isLiteral: boolean,
): void {
  const types = new TypeWriter(output, text, takesOverrides)
  function writeTypeOf(nodes: ValueNode[]): void {
    if (!isLiteral || takesOverrides) {
      types.writeWidened(new Type(nodes), '')
      return
    }
    for (const [index, node] of nodes.entries()) {
      if (index > 0) output.write(' | ')
      types.writeLiteral(node, '')
    }
  }

  const refinesTable = schemaPath !== undefined && keptSettings.length > 0
  if (schemaPath !== undefined) {
    output.write(`type Schema = typeof import(${literal(compiledName(schemaPath))}).default;\n`)
    output.write('type Result = Awaited<ReturnType<Schema["~standard"]["validate"]>>;\n')
    output.write('type Field<Key> = Key extends keyof Config ? Config[Key] : unknown;\n\n')
  }
  if (refinesTable) {
    output.write('type Settings = ')
    writeTypeOf(roots.map((root) => pickKeys(root, keptSettings)))
    output.write(`;\n${REFINED_TYPE}\n`)
  }

  output.write('export type ').write('Config', FILE_START).write(' = ')
  if (refinesTable) output.write(`Refined<Settings, ${SCHEMA_OUTPUT}>`)
  else if (schemaPath !== undefined) output.write(SCHEMA_OUTPUT)
  else writeTypeOf(roots)
  output.write(';\n\n')
  if (publicPaths && schemaPath !== undefined) {
    output.write(publicPartOfOutputType(publicPaths))
  } else if (publicPaths) {
    output.write('export type ').write('PublicConfig', FILE_START).write(' = ')
    writeTypeOf(roots.map(keepPublicRows))
    output.write(';\n\n')
  }
  if (functionEnvironments) output.write(loadOptionsType(functionEnvironments))
}

function pickKeys(root: ValueNode, names: string[]): ValueNode {
  if (root.kind !== 'map') return root
  return withEntries(
    root,
    root.entries.filter(({ key }) => names.includes(key.name)),
  )
}

/** A page that declares no environments accepts any name, which then only chooses the `.env` files. */
function loadOptionsType(environments: string[]): string {
  const names = [...environments, DEFAULT_ENVIRONMENT].map((name) => literal(name)).join(' | ')
  return `export interface LoadOptions {
  /** The variables, in place of \`process.env\`. A value can be a string, a number, a boolean or JSON data. */
  env?: object | undefined;
  /** By default, \`MDCONFIG_ENV\` or \`NODE_ENV\` chooses the environment. */
  environment?: ${environments.length > 0 ? names : 'string'} | undefined;
}

`
}
