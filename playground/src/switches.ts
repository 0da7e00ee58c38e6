import type { FormatOptions } from '@mdconfig/parser'
import { byId, create } from './dom.ts'
import { switches } from './playground.config.md'

const boxes: HTMLInputElement[] = switches.map(({ option, value, label }) => {
  const box = create('input', { type: 'checkbox', name: option, value })
  const title = `${option}=${value}, unless the file's own comment says otherwise`
  byId('switches').append(create('label', { title }, box, label))
  box.addEventListener('change', () => {
    for (const other of boxes) if (other !== box && other.name === option) other.checked = false
  })
  return box
})

/** In a link, an option's first switch goes by the option's name alone. */
function linkName(box: HTMLInputElement): string {
  return box === boxes.find(({ name }) => name === box.name) ? box.name : `${box.name}-${box.value}`
}

/** The names of the switches that are on. */
export function switchedOn(): string[] {
  return boxes.filter(({ checked }) => checked).map(linkName)
}

export function switchOn(names: readonly string[]): void {
  for (const box of boxes) box.checked = names.includes(linkName(box))
}

export function formatOptions(): FormatOptions {
  const on = boxes.filter(({ checked }) => checked)
  return Object.fromEntries(on.map(({ name, value }) => [name, value === 'true' || value]))
}
