import { convert, type Language } from '@mdconfig/parser/convert'
import { byId, create } from './dom.ts'

export function setUpConvertDialog(onConverted: (markdown: string) => void): void {
  const dialog = byId<HTMLDialogElement>('convert')
  const error = byId('convert-error')
  const notice = byId('convert-notice')
  byId('convert-dismiss').addEventListener('click', () => {
    notice.hidden = true
  })
  byId('open-convert').addEventListener('click', () => dialog.showModal())
  byId('convert-cancel').addEventListener('click', () => dialog.close())
  dialog.addEventListener('close', () => error.replaceChildren())
  dialog.addEventListener('submit', async (event) => {
    event.preventDefault()
    const text = byId<HTMLTextAreaElement>('convert-text').value
    const chosen = byId<HTMLSelectElement>('convert-language').value as Language
    try {
      const warnings: HTMLElement[] = []
      const onWarning = (message: string): void => void warnings.push(create('div', {}, `Convert: ${message}`))
      onConverted(await convert(text, isJson(text) ? 'json' : chosen, { onWarning }))
      dialog.close()
      byId('convert-warnings').replaceChildren(...warnings)
      notice.hidden = warnings.length === 0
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
