import { extname, join } from 'node:path'
import { expect, test } from 'vitest'
import { LARGE_OVERRIDES } from '../support/large-overrides.mjs'
import { emptyProject, printed, ROOT } from '../support/project.mjs'

const LIMITS_IN_KIB = { '.md': 1024, '.json': 768, '.json5': 768, '.yml': 512, '.toml': 512 }
const ERRORS = { 'errors.yml': ['bad-override'], 'items.md': ['wrong-type'], 'repeated.md': ['duplicate-key'] }

async function errorsOf(name, size) {
  const script = join(ROOT, 'test/support/load-large-override.mjs')
  return printed(await emptyProject().node('--max-old-space-size=512', script, name, String(size)))
}

test.each(Object.keys(LARGE_OVERRIDES))(
  '%s is read in a heap of 512 MB at the size limit, and rejected above it',
  { timeout: 300_000 },
  async (name) => {
    const limit = LIMITS_IN_KIB[extname(name)] * 1024
    expect(await errorsOf(name, limit)).toEqual(ERRORS[name] ?? [])
    expect(await errorsOf(name, limit + 1024)).toEqual(['too-large'])
  },
)
