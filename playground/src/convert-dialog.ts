import { convert, type Language } from '@mdconfig/parser/convert'
import { byId, create } from './dom.ts'
import { guessLanguages } from './language.ts'

const EDITION = 2027

export function setUpConvertDialog(onConverted: (markdown: string) => void): void {
  const dialog = byId<HTMLDialogElement>('convert')
  byId('open-convert').addEventListener('click', () => dialog.showModal())
  byId('convert-cancel').addEventListener('click', () => dialog.close())
  byId('convert-dismiss').addEventListener('click', () => {
    byId('convert-notice').hidden = true
  })
  dialog.addEventListener('close', () => byId('convert-error').replaceChildren())
  dialog.addEventListener('submit', async (event) => {
    event.preventDefault()
    const text = byId<HTMLTextAreaElement>('convert-text').value
    const selected = byId<HTMLSelectElement>('convert-language').value as Language | ''
    const warnings: string[] = []
    try {
      const languages = selected ? [selected] : guessLanguages(text)
      onConverted(await convertFirst(text, languages, (message) => warnings.push(message)))
      dialog.close()
      showWarnings(warnings)
    } catch (error) {
      byId('convert-error').textContent = (error as Error).message
    }
  })
}

function showWarnings(warnings: readonly string[]): void {
  byId('convert-warnings').replaceChildren(
    ...warnings.map((message) => create('div', {}, `Conversion warning: ${message}`)),
  )
  byId('convert-notice').hidden = warnings.length === 0
}

/** Converts from the first language that can parse the text. If none can, it throws the error of the first. */
async function convertFirst(
  text: string,
  languages: Language[],
  onWarning: (message: string) => void,
): Promise<string> {
  const errors: unknown[] = []
  for (const language of languages) {
    try {
      return await toMarkdown(text, language, onWarning)
    } catch (error) {
      errors.push(error)
    }
  }
  throw errors[0]
}

/** A `.env` file becomes a settings table. The page names its edition, because there is no `package.json` here. */
async function toMarkdown(text: string, language: Language, onWarning: (message: string) => void): Promise<string> {
  if (language !== 'env') return convert(text, language, { onWarning })
  const table = await convert(text, language, { edition: EDITION, settings: true, onWarning })
  return `<!-- mdconfig edition=${EDITION} -->\n\n${table}`
}
