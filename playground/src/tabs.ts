import { byId } from './dom.ts'

/** Makes a tab list work with the mouse and the keyboard. `onSelect` receives the id of the visible panel. */
export function setUpTabs(list: HTMLElement, onSelect: (panel: string) => void): void {
  const tabs = [...list.querySelectorAll('button')]

  function selectTab(selected: HTMLElement): void {
    for (const tab of tabs) setSelected(tab, tab === selected)
    onSelect(panelIdOf(selected))
  }

  for (const [index, tab] of tabs.entries()) {
    tab.addEventListener('click', () => selectTab(tab))
    tab.addEventListener('keydown', (event) => {
      const target = tabForKey(tabs, index, event.key)
      if (!target) return
      event.preventDefault()
      selectTab(target)
      target.focus()
    })
  }
  if (tabs[0]) selectTab(tabs[0])
}

/** Returns the tab that a key moves to. The arrow keys wrap around. */
function tabForKey(tabs: readonly HTMLElement[], currentIndex: number, key: string): HTMLElement | undefined {
  if (key === 'ArrowLeft') return tabs.at(currentIndex - 1)
  if (key === 'ArrowRight') return tabs.at((currentIndex + 1) % tabs.length)
  if (key === 'Home') return tabs.at(0)
  if (key === 'End') return tabs.at(-1)
  return undefined
}

function setSelected(tab: HTMLElement, isSelected: boolean): void {
  tab.setAttribute('aria-selected', String(isSelected))
  tab.tabIndex = isSelected ? 0 : -1
  byId(panelIdOf(tab)).hidden = !isSelected
}

function panelIdOf(tab: HTMLElement): string {
  return tab.getAttribute('aria-controls') ?? ''
}
