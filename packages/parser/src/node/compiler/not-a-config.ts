import { displayPath } from '../files/paths.ts'
import { ConfigLoader } from './config-loader.ts'

/** Returns the message for an imported Markdown file that is not a config, and that no other plugin handles. */
export function namingRule(path: string): string {
  const layer = new ConfigLoader().layerOf(path)
  if (layer) {
    return `mdconfig: ${displayPath(path)} is a layer of ${displayPath(layer.main)}. Import that file, and choose the layer with MDCONFIG_ENV=${layer.environment} or the option "environment".`
  }
  return `mdconfig: ${displayPath(path)} is not read as a config. If it is one, end its name in ".config.md", or select it with the options "include" and "exclude".`
}
