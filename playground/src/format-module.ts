import acorn from 'prettier/plugins/acorn'
import estree from 'prettier/plugins/estree'
import { format } from 'prettier/standalone'

/** Formats a generated module for reading. Prettier is large, so this file is loaded on demand. */
export function formatModule(code: string): Promise<string> {
  return format(code, { parser: 'acorn', plugins: [acorn, estree], printWidth: 68, quoteProps: 'preserve' })
}
