import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** A Rolldown plugin that writes the licence of each package whose code ends up in any bundle that it sees. */
export function licenceNotices() {
  const ids = []
  return {
    name: 'licence-notices',
    generateBundle(_, bundle) {
      ids.push(...Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []))
      const folders = new Set(ids.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []))
      const notices = [...folders].map((folder) => {
        const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
        const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
        if (!file) this.error(`${name} is bundled, but has no licence file`)
        return `## ${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`
      })
      if (notices.length === 0) return
      const source = ['# Licences of bundled code\n', ...notices.sort()].join('\n')
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.md', source })
    },
  }
}
