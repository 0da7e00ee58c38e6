import type { FormatOptions } from '@mdconfig/parser'
import { byId, create } from './dom.ts'
import { switches } from './playground.config.md'

const boxes = switches.map(({ option, value, label }) => {
  const box = create('input', { type: 'checkbox', name: option, value })
  const title = `${option}=${value}, unless the file's own comment says otherwise`
  byId('switches').append(create('label', { title }, box, label))
  return box
})

/** The names of the options that are switched on. */
export function switchedOn(): string[] {
  return boxes.filter(({ checked }) => checked).map(({ name }) => name)
}

export function switchOn(names: readonly string[]): void {
  for (const box of boxes) box.checked = names.includes(box.name)
}

export function formatOptions(): FormatOptions {
  const on = boxes.filter(({ checked }) => checked)
  return Object.fromEntries(on.map(({ name, value }) => [name, value === 'true' || value]))
}
