import { readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts'
import { Reporter } from '../../base/diagnostics/reporter.ts'
import { DEFAULT_ENVIRONMENT } from '../../read/model/directives.ts'
import { displayPath } from '../files/paths.ts'
import type { ConfigLoader } from './config-loader.ts'
import { splitLayerPath } from './layer-files.ts'

/** Returns a tip for each file that is named like a layer of a config, but that the config does not declare. */
export function undeclaredLayers(loader: ConfigLoader, path: string): Diagnostic[] {
  const used = new Set<string>()
  const config = loader.readConfig(path, { environment: DEFAULT_ENVIRONMENT, overrides: { env: process.env } }, used)
  const { environments } = config.main.directives
  // A file such as README.de.md is a translation, not a layer.
  if (!config.isValid || (!environments && !path.endsWith('.config.md'))) return []
  const reporter = new Reporter(config.main.reporter.lines.text, config.main.reporter.file)
  for (const file of readdirSync(dirname(path)).map((name) => join(dirname(path), name))) {
    const layer = splitLayerPath(file)
    if (layer?.main !== path || used.has(file) || loader.layerOf(file) || loader.isConfig(file)) continue
    reporter.report('undeclared-layer', environments ?? config.main.root, {
      file: displayPath(file),
      name: layer.environment,
    })
  }
  return reporter.diagnostics(config.main.format)
}
