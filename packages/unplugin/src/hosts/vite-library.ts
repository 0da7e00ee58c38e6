import { createRequire } from 'node:module'
import type { Plugin } from 'vite'

/** The entries that a running program imports. They are bundled together, so that they share one `MdConfigError`. */
const LIBRARY_ENTRY = /^mdconfig(?:\/(?:node|runtime|compile|convert|edit))?$/

/**
 * Vite leaves packages out of a server build, which then needs `node_modules` to read an override file. This hook puts
 * the library in the bundle. `noExternal` cannot do that, since it would also take the plugins and the Node hook.
 */
export const bundleLibrary = {
  order: 'pre',
  filter: { id: LIBRARY_ENTRY },
  handler(id, importer) {
    if (!importer || !LIBRARY_ENTRY.test(id) || this.environment?.mode !== 'build') return undefined
    const { consumer, resolve } = this.environment.config
    if (consumer !== 'server') return undefined
    const { external } = resolve
    if (external === true || external.includes('mdconfig') || external.includes(id)) return undefined
    try {
      return createRequire(importer).resolve(id)
    } catch {
      // The importer is a virtual module or cannot reach the package. Vite resolves or reports the import.
      return undefined
    }
  },
} satisfies Plugin['resolveId']
