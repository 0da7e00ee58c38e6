import { CARRIED } from '#carried'

type CarriedName = keyof typeof import('../runtime/carried.ts')

/** An expression for a function of `parameters`, whose `body` may use the named parts of the runtime. */
export function carry(names: readonly CarriedName[], parameters: string, body: string): string {
  const needed = new Set<string>(names)
  for (const name of needed) for (const other of CARRIED[name]?.needs ?? []) needed.add(other)
  const texts = Object.entries(CARRIED).flatMap(([name, { text }]) => (needed.has(name) ? text : []))
  return `(function (${parameters}) {\n${texts.join('')}return ${body};\n})`
}
