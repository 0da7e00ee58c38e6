import { resolve } from 'node:path'
import type { Builder } from '../builder.ts'

/** Matches the `file:` of `file:src/a.md`, but not a drive letter. */
const NAMESPACE = /^[\w-]{2,}:/

/** The inputs of a build, as the metafiles of esbuild and Bun list them. */
type Inputs = Record<string, { with?: Record<string, string> }>

/**
 * In esbuild and Bun, the first plugin that loads a file wins, and a plugin cannot change the order. A config that
 * entered the build without this plugin is an error, because its import would hold another plugin's output.
 */
export function findPluginOrderErrors(
  builder: Builder,
  inputs: Inputs | undefined,
  loaded: ReadonlySet<string>,
): string[] {
  const errors: string[] = []
  for (const [input, details] of Object.entries(inputs ?? {})) {
    const id = resolve(builder.compiler.projects.root, input.replace(NAMESPACE, ''))
    const path = builder.configOf(id, details.with?.type)
    if (path === undefined || loaded.has(path)) continue
    errors.push(
      `${input} is a config, but another plugin loaded it. Put mdconfig() first among the plugins, or exclude the file.`,
    )
  }
  return errors
}
