import { convert, type Language } from '@mdconfig/parser/convert'
import { byId, create } from './dom.ts'
import { languagesOf } from './language.ts'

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
    const chosen = byId<HTMLSelectElement>('convert-language').value as Language | ''
    try {
      const warnings: HTMLElement[] = []
      const onWarning = (message: string): void => void warnings.push(create('div', {}, `Convert: ${message}`))
      onConverted(await convertFirst(text, chosen ? [chosen] : languagesOf(text), onWarning))
      dialog.close()
      byId('convert-warnings').replaceChildren(...warnings)
      notice.hidden = warnings.length === 0
    } catch (thrown) {
      error.textContent = (thrown as Error).message
    }
  })
}

/** If no language reads the text, the error is that of the likeliest. */
async function convertFirst(
  text: string,
  languages: Language[],
  onWarning: (message: string) => void,
): Promise<string> {
  const errors: unknown[] = []
  for (const language of languages) {
    try {
      return await convert(text, language, { onWarning })
    } catch (thrown) {
      errors.push(thrown)
    }
  }
  throw errors[0]
}
