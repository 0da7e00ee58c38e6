import type { BindingSite } from '../runtime/bindings.ts'
import { literal, parsedLiteral } from './names.ts'

type Field = [name: string, code: string]

/** Returns the code of a list of bindings. If that is shorter, the fields that they all share are written once. */
export function sitesExpression(sites: readonly BindingSite[]): string {
  const rows = sites.map(fieldsOf)
  const [first = []] = rows
  const shared = first.filter(([name, code]) => rows.every((row) => new Map(row).get(name) === code))
  // Sites must not share an object, so only a primitive is written once.
  const common = new Map(shared.filter(([, code]) => !/^[[{/]/.test(code)))
  const rest = rows.map((row) => row.filter(([name]) => !common.has(name)))

  const plain = `[${rows.map(objectLiteral).join(',\n')}]`
  const factored = `[${rest.map(objectLiteral).join(',\n')}].map(site=>({...site,${properties([...common])}}))`
  return factored.length < plain.length ? factored : plain
}

function fieldsOf(site: BindingSite): Field[] {
  const defined = Object.entries(site).filter(([, value]) => value !== undefined)
  // Only a placeholder can have a user's keys, such as `__proto__`, which a compact literal would misread.
  return defined.map(([name, value]) => [name, name === 'placeholder' ? parsedLiteral(value) : literal(value, 0)])
}

function objectLiteral(fields: Field[]): string {
  return `{${properties(fields)}}`
}

function properties(fields: Field[]): string {
  return fields.map(([name, code]) => `${name}:${code}`).join(',')
}
