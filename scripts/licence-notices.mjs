import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const TYPESCRIPT = fileURLToPath(new URL('../node_modules/typescript', import.meta.url))

function findLicenceFile(folder, license) {
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
  if (file) return join(folder, file)
  // momoa names the Apache licence but does not ship it. That text names no owner, so TypeScript's copy serves.
  return license === 'Apache-2.0' ? findLicenceFile(TYPESCRIPT) : undefined
}

/** A Rolldown plugin that writes the licence of each package whose code ends up in any bundle that it sees. */
export function licenceNotices() {
  const ids = []
  return {
    name: 'licence-notices',
    generateBundle(_, bundle) {
      ids.push(...Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []))
      const folders = new Set(ids.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []))
      const notices = [...folders].map((folder) => {
        const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
        const file = findLicenceFile(folder, license)
        if (!file) this.error(`${name} is bundled, but has no licence file`)
        return `## ${name} ${version}\n\n${readFileSync(file, 'utf8').trim()}\n`
      })
      if (notices.length === 0) return
      const source = ['# Licences of bundled code\n', ...notices.sort()].join('\n')
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.md', source })
    },
  }
}
