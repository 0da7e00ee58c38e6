import type { EditorView } from '@codemirror/view'
import type { FormatOptions } from '@mdconfig/parser'
import { byId, create } from './dom.ts'
import { givenOptions, giveOptions, openConfig } from './open-config.ts'
import { rewriteOption } from './options-comment.ts'
import { switches } from './playground.config.md'

const checkboxes: HTMLInputElement[] = switches.map(({ option, value, label }) => {
  const checkbox = create('input', { type: 'checkbox', name: option, value })
  byId('switches').append(create('label', { title: `${settingOf(checkbox)} in the options comment` }, checkbox, label))
  return checkbox
})

/** A click writes the option into the text, so that a copy of the text reads the same anywhere. */
export function setUpSwitches(view: EditorView): void {
  for (const checkbox of checkboxes) checkbox.addEventListener('change', () => applySwitch(view, checkbox))
}

function applySwitch(view: EditorView, checkbox: HTMLInputElement): void {
  const file = view.state.field(openConfig).facts.document
  const setting = checkbox.checked ? settingOf(checkbox) : undefined
  // The text now decides this option, so the value from the link is dropped.
  const otherOptions = Object.entries(view.state.field(givenOptions)).filter(([name]) => name !== checkbox.name)
  view.dispatch({
    changes: rewriteOption(file, checkbox.name, setting),
    effects: giveOptions.of(Object.fromEntries(otherOptions)),
  })
}

export function showSwitches(options: FormatOptions): void {
  for (const checkbox of checkboxes) checkbox.checked = isOn(checkbox, options)
}

/** Returns the names that stand for these options in a link. */
export function linkNames(options: FormatOptions): string[] {
  return checkboxes.filter((checkbox) => isOn(checkbox, options)).map(linkName)
}

/** Returns the options that the names in a link stand for. */
export function linkOptions(names: readonly string[]): FormatOptions {
  const enabled = checkboxes.filter((checkbox) => names.includes(linkName(checkbox)))
  return Object.fromEntries(enabled.map(({ name, value }) => [name, value === 'true' ? true : value]))
}

/** In a link, the first switch of an option is just the option's name. Any other switch adds its value. */
function linkName(checkbox: HTMLInputElement): string {
  const firstOfOption = checkboxes.find(({ name }) => name === checkbox.name)
  if (checkbox === firstOfOption) return checkbox.name
  return `${checkbox.name}-${checkbox.value}`
}

function isOn({ name, value }: HTMLInputElement, options: FormatOptions): boolean {
  return String(options[name as keyof FormatOptions]) === value
}

function settingOf({ name, value }: HTMLInputElement): string {
  return value === 'true' ? name : `${name}=${value}`
}
