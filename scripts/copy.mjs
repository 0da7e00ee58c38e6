import { cpSync } from 'node:fs'

/** Without a `filter`, Node 22 on Windows crashes in a folder whose name is not ASCII (nodejs/node#54476). */
export function copy(from, to, options) {
  cpSync(from, to, { recursive: true, filter: () => true, ...options })
}
