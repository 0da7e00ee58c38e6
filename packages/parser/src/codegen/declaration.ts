import type { DeclaredType } from '../read/model/declared-type.ts'
import { loneVariable } from '../read/model/template.ts'
import type { Key, ValueNode } from '../read/model/value-node.ts'
import { isAlwaysSet, kindOfValue, Type } from '../read/types/type.ts'
import { declaredType } from './declared-type.ts'
import { jsDoc } from './jsdoc.ts'
import { type ModuleContent, topLevelKeys, typeOfExport } from './module.ts'
import { compiledName, isExportName, literal, propertyName } from './names.ts'
import { HEADER, LINTERS_OFF, Output } from './output.ts'

const CHECKBOX = '"true" | "false"'
const PRIMITIVES = ['string', CHECKBOX, 'number', 'boolean', 'null']

/** `schemaPath` is relative to the declaration, and `roots` are the value in each environment. Values appear only with `isLiteral`. */
export function emitDeclaration(content: ModuleContent, roots: ValueNode[], text: string, isLiteral: boolean): Output {
  const output = new Output().write(`${HEADER}${LINTERS_OFF}\n`)
  const start = { start: 0, end: 0 }
  const keys = topLevelKeys(content).filter(({ name }) => isExportName(name))
  let local = 'config'
  while (keys.some(({ name }) => name === local)) local += '_'

  writeTypes(output, content, roots, text, isLiteral)
  output.write('declare const ').write(local, start).write(`: Config;\nexport default ${local};\n`)

  if (keys.length > 0) output.write('\n')
  for (const key of keys) {
    const { name } = key
    output
      .write(`${jsDoc(text, key, '')}export declare const `)
      .write(name, key)
      .write(`: ${typeOfExport(content, name)};\n`)
  }
  return output
}

/** The type `Config`, and those that it needs. */
export function writeTypes(
  output: Output,
  { schemaPath, takesOverrides }: ModuleContent,
  roots: ValueNode[],
  text: string,
  isLiteral: boolean,
): Output {
  if (schemaPath !== undefined) {
    const specifier = literal(compiledName(schemaPath))
    output.write(`type Schema = typeof import(${specifier}).default;\n`)
    output.write('type Result = Awaited<ReturnType<Schema["~standard"]["validate"]>>;\n')
    output.write('type Field<Key> = Key extends keyof Config ? Config[Key] : unknown;\n\n')
  }
  output.write('export type ').write('Config', { start: 0, end: 0 }).write(' = ')
  const types = new TypeWriter(output, text, takesOverrides)
  if (schemaPath !== undefined) output.write('Extract<Result, { value: unknown; issues?: undefined }>["value"]')
  else if (isLiteral && !takesOverrides) for (const [index, root] of roots.entries()) types.literal(root, '', index > 0)
  else types.widened(new Type(roots), '')
  return output.write(';\n\n')
}

function primitivesOf(node: ValueNode): string[] {
  const { template, isCheckbox } = node
  const kind = kindOfValue(node)
  if (template) return loneVariable(template)?.fallback === null ? [kind, 'null'] : [kind]
  return [isCheckbox && kind === 'string' ? CHECKBOX : kind]
}

function holdsSetting({ setting, entries = [] }: ValueNode): boolean {
  return setting !== undefined || entries.some(({ node }) => holdsSetting(node))
}

class TypeWriter {
  readonly output: Output
  readonly text: string
  /** Whether an override may fill what is `null` or empty. */
  readonly isOpen: boolean

  constructor(output: Output, text: string, isOpen: boolean) {
    this.isOpen = isOpen
    this.output = output
    this.text = text
  }

  /** An `object` that is the parent of other rows has those too. They are lost where its variable replaces it. */
  declared({ examples, fields }: Type, declared: DeclaredType, indent: string): void {
    const { output } = this
    const isReplaced = examples.some(({ setting }) => setting?.variable)
    const known = declared.isList
      ? []
      : [...(fields?.values() ?? [])].filter(({ type }) => type.examples.some(holdsSetting))
    if (known.length > 0) {
      output.write('Record<string, unknown> & ')
      this.object(known, indent, '', (field, inner) => {
        output.write(field.isOptional || isReplaced ? '?: ' : ': ')
        this.widened(field.type, inner)
      })
    } else output.write(declaredType(declared))
    if (examples.some((one) => !one.isAbsent && primitivesOf(one).includes('null'))) output.write(' | null')
  }

  widened(type: Type, indent: string, fallback = 'never', isElement = false): void {
    if (type.declared) {
      this.declared(type, type.declared, indent)
      return
    }
    const { output } = this
    if (this.isOpen && type.nonNull.length === 0 && !type.fields) {
      output.write('unknown')
      return
    }
    const { examples, element, fields } = type
    const found = new Set(examples.flatMap(primitivesOf))
    if (found.has('string')) found.delete(CHECKBOX)
    const members = PRIMITIVES.filter((name) => found.has(name)).join(' | ')
    const kinds = Number(members !== '') + Number(element !== undefined) + Number(fields !== undefined)
    const needsParentheses = isElement && (kinds > 1 || members.includes('|'))
    output.write(needsParentheses ? '(' : '').write(kinds === 0 ? fallback : members)
    if (element) {
      output.write(members ? ' | ' : '')
      this.widened(element, indent, 'never', true)
      output.write('[]')
    }
    if (fields) {
      output.write(members || element ? ' | ' : '')
      this.object([...fields.values()], indent, '', (field, inner) => {
        output.write(field.isOptional ? '?: ' : ': ')
        // A column that no row fills has no value to go by.
        this.widened(field.type, inner, 'string')
      })
    }
    output.write(needsParentheses ? ')' : '')
  }

  literal(node: ValueNode, indent: string, isAlternative = false): void {
    const { output } = this
    const { value, entries, elements, template } = node
    output.write(isAlternative ? ' | ' : '')
    if (template || node.isAbsent || node.setting?.variable || node.declared?.name === 'secret')
      this.widened(new Type([node]), indent)
    else if (entries) {
      this.object(entries, indent, 'readonly ', ({ node }, inner) => {
        output.write(isAlwaysSet(node) ? ': ' : '?: ')
        this.literal(node, inner)
      })
    } else if (elements) {
      output.write('readonly [')
      elements.forEach((element, index) => {
        output.write(index > 0 ? ', ' : '')
        this.literal(element, indent)
      })
      output.write(']')
    } else {
      output.write(literal(value))
    }
  }

  object<Member extends { key: Key }>(
    members: Member[],
    indent: string,
    modifier: string,
    type: (member: Member, indent: string) => void,
  ): void {
    const { output } = this
    const inner = `${indent}  `
    output.write(members.length > 0 ? '{\n' : '{')
    for (const member of members) {
      output
        .write(jsDoc(this.text, member.key, inner) + inner + modifier)
        .write(propertyName(member.key.name), member.key)
      type(member, inner)
      output.write(';\n')
    }
    output.write(members.length > 0 ? `${indent}}` : '}')
  }
}
