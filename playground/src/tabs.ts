import { byId } from './dom.ts'

/** Makes a tab list work by mouse and by arrow keys. `onSelect` gets the id of the panel that shows. */
export function setUpTabs(list: HTMLElement, onSelect: (panel: string) => void): void {
  const tabs = [...list.querySelectorAll('button')]
  const panelOf = (tab: HTMLElement): string => tab.getAttribute('aria-controls') ?? ''
  const choose = (chosen: HTMLElement | undefined): void => {
    for (const tab of tabs) {
      tab.setAttribute('aria-selected', String(tab === chosen))
      tab.tabIndex = tab === chosen ? 0 : -1
      byId(panelOf(tab)).hidden = tab !== chosen
    }
    if (chosen) onSelect(panelOf(chosen))
  }
  for (const [index, tab] of tabs.entries()) {
    tab.addEventListener('click', () => choose(tab))
    tab.addEventListener('keydown', (event) => {
      const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[event.key]
      if (target === undefined) return
      event.preventDefault()
      choose(tabs.at(target))
      tabs.at(target)?.focus()
    })
  }
  choose(tabs[0])
}
