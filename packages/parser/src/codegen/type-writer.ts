import type { DeclaredType } from '../read/model/declared-type.ts'
import { isSecretType } from '../read/model/declared-type.ts'
import { loneVariable } from '../read/model/template.ts'
import { containsSetting, isCheckbox, type Key, templateOf, type ValueNode } from '../read/model/value-node.ts'
import { TYPES } from '../read/types/declared.ts'
import { type Field, isAlwaysSet, kindOfValue, Type } from '../read/types/type.ts'
import { jsDoc } from './jsdoc.ts'
import { literal, propertyName } from './names.ts'
import type { Output } from './output.ts'

/** The type of a checkbox in a file without typed values. */
const CHECKBOX = '"true" | "false"'
/** The order in which primitive types are listed in a union. */
const PRIMITIVES = ['string', CHECKBOX, 'number', 'boolean', 'null']

interface Property {
  key: Key
  isOptional: boolean
  writeType(indent: string): void
}

/** Writes the TypeScript type of a value. */
export class TypeWriter {
  readonly #output: Output
  readonly #text: string
  /** An override can give any value to what is only `null` or an empty list in the page. */
  readonly #takesOverrides: boolean

  constructor(output: Output, text: string, takesOverrides: boolean) {
    this.#output = output
    this.#text = text
    this.#takesOverrides = takesOverrides
  }

  /** Writes a type such as `{ port: number }`. `emptyType` is written for a type that has no values to infer it from. */
  writeWidened(type: Type, indent: string, emptyType = 'never'): void {
    if (type.declared) this.#writeDeclared(type, type.declared, indent)
    else if (this.#isUnknown(type)) this.#output.write('unknown')
    else this.#writeUnion(type, indent, emptyType)
  }

  /** Writes a type such as `{ readonly port: 8080 }`. A value that is secret, or is decided at run time, is widened. */
  writeLiteral(node: ValueNode, indent: string): void {
    const output = this.#output
    if (!hasLiteralType(node)) {
      this.writeWidened(new Type([node]), indent)
    } else if (node.kind === 'map') {
      const properties = node.entries.map((entry) => ({
        key: entry.key,
        isOptional: !isAlwaysSet(entry.node),
        writeType: (inner: string) => this.writeLiteral(entry.node, inner),
      }))
      this.#writeObject(properties, indent, 'readonly ')
    } else if (node.kind === 'list') {
      output.write('readonly [')
      for (const [index, element] of node.elements.entries()) {
        if (index > 0) output.write(', ')
        this.writeLiteral(element, indent)
      }
      output.write(']')
    } else {
      output.write(literal(node.value))
    }
  }

  #isUnknown(type: Type): boolean {
    return this.#takesOverrides && type.nonNull.length === 0 && !type.fields
  }

  #writeUnion(type: Type, indent: string, emptyType: string): void {
    const output = this.#output
    const { element, fields } = type
    const primitives = primitiveUnionOf(type)
    if (!primitives && !element && !fields) {
      output.write(emptyType)
      return
    }
    output.write(primitives)
    if (element) {
      if (primitives) output.write(' | ')
      this.#writeArray(element, indent)
    }
    if (fields) {
      if (primitives || element) output.write(' | ')
      // A column that no row fills has no values, so it is taken for a string.
      const properties = Array.from(fields.values(), (field) => this.#propertyOf(field, field.isOptional, 'string'))
      this.#writeObject(properties, indent)
    }
  }

  #writeArray(element: Type, indent: string): void {
    const needsParentheses = !element.declared && !this.#isUnknown(element) && isUnion(element)
    if (needsParentheses) this.#output.write('(')
    this.writeWidened(element, indent)
    this.#output.write(needsParentheses ? ')[]' : '[]')
  }

  /** Writes the type of a settings row. An `object` row also has the rows under it, such as `db.port` under `db`. */
  #writeDeclared(type: Type, declared: DeclaredType, indent: string): void {
    const fields = declared.isList ? [] : [...(type.fields?.values() ?? [])]
    const rows = fields.filter((field) => field.type.examples.some(containsSetting))
    if (rows.length > 0) {
      // A variable replaces the whole object, so it can leave out any of those rows.
      const hasVariable = type.examples.some((node) => node.setting?.variable)
      const properties = rows.map((row) => this.#propertyOf(row, row.isOptional || hasVariable))
      this.#output.write('Record<string, unknown> & ')
      this.#writeObject(properties, indent)
    } else {
      this.#output.write(typeScriptTypeOf(declared))
    }
    const canBeNull = type.examples.some((node) => node.kind !== 'unset' && primitivesOf(node).includes('null'))
    if (canBeNull) this.#output.write(' | null')
  }

  #propertyOf(field: Field, isOptional: boolean, emptyType?: string): Property {
    return { key: field.key, isOptional, writeType: (indent) => this.writeWidened(field.type, indent, emptyType) }
  }

  #writeObject(properties: Property[], indent: string, modifier = ''): void {
    const output = this.#output
    if (properties.length === 0) {
      output.write('{}')
      return
    }
    const inner = `${indent}  `
    output.write('{\n')
    for (const { key, isOptional, writeType } of properties) {
      output.write(jsDoc(this.#text, key, inner) + inner + modifier)
      output.write(propertyName(key.name), key).write(isOptional ? '?: ' : ': ')
      writeType(inner)
      output.write(';\n')
    }
    output.write(`${indent}}`)
  }
}

function hasLiteralType(node: ValueNode): boolean {
  if (node.kind === 'unset' || templateOf(node)) return false
  return !node.setting?.variable && !isSecretType(node.declared)
}

function primitivesOf(node: ValueNode): string[] {
  const kind = kindOfValue(node)
  const template = templateOf(node)
  if (template) return loneVariable(template)?.fallback === null ? [kind, 'null'] : [kind]
  return isCheckbox(node) && kind === 'string' ? [CHECKBOX] : [kind]
}

/** Returns the primitive part of a type, such as `string | null`, or an empty string. */
function primitiveUnionOf(type: Type): string {
  const found = new Set(type.examples.flatMap(primitivesOf))
  if (found.has('string')) found.delete(CHECKBOX)
  return PRIMITIVES.filter((name) => found.has(name)).join(' | ')
}

function isUnion(type: Type): boolean {
  const primitives = primitiveUnionOf(type)
  return primitives.includes('|') || [primitives, type.element, type.fields].filter(Boolean).length > 1
}

function typeScriptTypeOf({ name, choices, isList }: DeclaredType): string {
  if (choices) {
    const union = choices.map((choice) => literal(choice)).join(' | ')
    return isList ? `(${union})[]` : union
  }
  let type: string = TYPES[name].kind
  if (name === 'json') type = 'unknown'
  if (name === 'object') type = 'Record<string, unknown>'
  return isList ? `${type}[]` : type
}
