import { resolve } from 'node:path'
import type { Builder } from '../builder.ts'

/** The inputs of a build, as the metafiles of esbuild and Bun list them. */
type Inputs = Record<string, { with?: Record<string, string> }>

/**
 * In esbuild and Bun the first plugin to load a file keeps it, and we cannot move ahead. So a config that went into
 * the build without passing us is an error: its import would hold another plugin's idea of it.
 */
export function takenByOthers(builder: Builder, inputs: Inputs | undefined, loaded: ReadonlySet<string>): string[] {
  return Object.entries(inputs ?? {}).flatMap(([input, { with: attributes }]) => {
    const path = builder.configOf(
      resolve(builder.host.projects.root, input.replace(/^[\w-]{2,}:/, '')),
      attributes?.type,
    )
    if (path === undefined || loaded.has(path)) return []
    return `${input} is a config, but another plugin loaded it. Put mdconfig() first among the plugins, or exclude the file.`
  })
}
