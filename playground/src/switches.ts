import type { EditorView } from '@codemirror/view'
import type { FormatOptions } from '@mdconfig/parser'
import { byId, create } from './dom.ts'
import { givenOptions, giveOptions, openConfig } from './open-config.ts'
import { rewriteOption } from './options-comment.ts'
import { switches } from './playground.config.md'

const boxes: HTMLInputElement[] = switches.map(({ option, value, label }) => {
  const box = create('input', { type: 'checkbox', name: option, value })
  byId('switches').append(create('label', { title: `${settingOf(box)} in the options comment` }, box, label))
  return box
})

/** A click writes the option into the text, so that a copy of the text reads the same anywhere. */
export function setUpSwitches(view: EditorView): void {
  for (const box of boxes)
    box.addEventListener('change', () => {
      const { document } = view.state.field(openConfig).facts
      const others = Object.entries(view.state.field(givenOptions)).filter(([name]) => name !== box.name)
      view.dispatch({
        changes: rewriteOption(document, box.name, box.checked ? settingOf(box) : undefined),
        effects: giveOptions.of(Object.fromEntries(others)),
      })
    })
}

export function showSwitches(options: FormatOptions): void {
  for (const box of boxes) box.checked = isOn(box, options)
}

/** The names by which a link gives these options. */
export function linkNames(options: FormatOptions): string[] {
  return boxes.filter((box) => isOn(box, options)).map(linkName)
}

export function linkOptions(names: readonly string[]): FormatOptions {
  const on = boxes.filter((box) => names.includes(linkName(box)))
  return Object.fromEntries(on.map(({ name, value }) => [name, value === 'true' || value]))
}

/** In a link, an option's first switch goes by the option's name alone. */
function linkName(box: HTMLInputElement): string {
  return box === boxes.find(({ name }) => name === box.name) ? box.name : `${box.name}-${box.value}`
}

function isOn({ name, value }: HTMLInputElement, options: FormatOptions): boolean {
  return String(options[name as keyof FormatOptions]) === value
}

function settingOf({ name, value }: HTMLInputElement): string {
  return value === 'true' ? name : `${name}=${value}`
}
