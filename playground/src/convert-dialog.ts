import { convert, type Language } from '@mdconfig/parser/convert'
import { byId } from './dom.ts'
import { formatOptions } from './switches.ts'

export function setUpConvertDialog(onConverted: (markdown: string) => void): void {
  const dialog = byId<HTMLDialogElement>('convert')
  const error = byId('convert-error')
  byId('open-convert').addEventListener('click', () => dialog.showModal())
  byId('convert-cancel').addEventListener('click', () => dialog.close())
  dialog.addEventListener('close', () => error.replaceChildren())
  dialog.addEventListener('submit', async (event) => {
    event.preventDefault()
    const text = byId<HTMLTextAreaElement>('convert-text').value
    const chosen = byId<HTMLSelectElement>('convert-language').value as Language
    try {
      onConverted(await convert(text, isJson(text) ? 'json' : chosen, formatOptions()))
      dialog.close()
    } catch (thrown) {
      error.textContent = (thrown as Error).message
    }
  })
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}
