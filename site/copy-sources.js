// Puts the pages, their pictures and the built playground where VitePress reads them.
import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { COPIES, pathInSite, ROOT, SOURCES } from './sources.js'

rmSync(COPIES, { recursive: true, force: true })
for (const source of SOURCES) cpSync(join(ROOT, source), join(COPIES, pathInSite(source)))
cpSync(join(ROOT, 'playground/dist'), join(COPIES, 'public/playground'), { recursive: true })
