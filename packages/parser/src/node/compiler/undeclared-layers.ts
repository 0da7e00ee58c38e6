import { readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts'
import { Reporter } from '../../base/diagnostics/reporter.ts'
import { DEFAULT_ENVIRONMENT } from '../../read/model/directives.ts'
import { displayPath } from '../files/paths.ts'
import type { ConfigLoader } from './config-loader.ts'
import { splitLayerPath } from './layer-files.ts'

/** A tip for each file beside a config that is named as its layer, and that nothing reads. */
export function undeclaredLayers(reader: ConfigLoader, path: string): Diagnostic[] {
  const used = new Set<string>()
  const config = reader.readConfig(path, { environment: DEFAULT_ENVIRONMENT, overrides: { env: process.env } }, used)
  const { environments } = config.main.directives
  // Beside a README, such a name is a translation's.
  if (!config.isValid || (!environments && !path.endsWith('.config.md'))) return []
  const reporter = new Reporter(config.main.reporter.lines.text, config.main.reporter.file)
  for (const file of readdirSync(dirname(path)).map((name) => join(dirname(path), name))) {
    const layer = splitLayerPath(file)
    if (layer?.main !== path || used.has(file) || reader.layerOf(file) || reader.isConfig(file)) continue
    reporter.report('undeclared-layer', environments ?? config.main.root, {
      file: displayPath(file),
      name: layer.environment,
    })
  }
  return reporter.diagnostics(config.main.format)
}
