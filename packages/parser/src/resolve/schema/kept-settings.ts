import type { StandardSchemaV1 } from '@standard-schema/spec'
import { switchesOf } from '../../read/model/edition.ts'
import { containsSetting, entriesOf } from '../../read/model/value-node.ts'
import { keepSettings } from '../../runtime/keep-settings.ts'
import type { ResolvedConfig } from '../resolved-config.ts'

/** Returns the top-level keys that keep their values if a schema's output leaves them out. */
export function keptSettingsOf(config: ResolvedConfig): string[] {
  if (!switchesOf(config.main.format).schemaRefinesTable) return []
  const settings = entriesOf(config.mergedRoot).filter(({ node }) => containsSetting(node))
  return settings.map(({ key }) => key.name)
}

/** Returns the schema as it applies to a config. */
export function withKeptSettings<Output>(
  config: ResolvedConfig,
  schema: StandardSchemaV1<unknown, Output>,
): StandardSchemaV1<unknown, Output> {
  const names = keptSettingsOf(config)
  return names.length > 0 ? keepSettings(schema, names) : schema
}
