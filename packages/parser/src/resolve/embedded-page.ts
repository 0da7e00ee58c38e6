import type { Format } from '../read/model/options.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import { applyLayers, type LayerFiles } from './layers/stack.ts'
import { readSource } from './read-source.ts'
import { ResolvedConfig } from './resolved-config.ts'

interface EmbeddedFile {
  /** The file's name in messages. */
  name: string | undefined
  text: string
  format: Format
  /** The absolute path. A bundle has none, so its overrides are looked for in the working directory. */
  path: string | undefined
  /** The key of the file that this one extends. */
  base: string | undefined
}

/**
 * The files of a config as plain data. A module that reads overrides contains this, because merging an override needs
 * the types and positions of the page's values, and the page itself is not shipped.
 */
export interface EmbeddedPage {
  /** The key of the main file. */
  main: string
  /** The files by their paths from the main file's folder. */
  files: Record<string, EmbeddedFile>
}

/** Collects the files of a config from all its environments. */
export function embedPage(configs: [ResolvedConfig, ...ResolvedConfig[]], hasPaths: boolean): EmbeddedPage {
  const [first] = configs
  const main = first.main.path?.replace(/^.*[\\/]/, '') ?? 'config.md'
  const files: EmbeddedPage['files'] = {}
  for (const config of configs) {
    for (const [index, file] of config.files.entries()) {
      files[file === config.main ? main : file.relativePath] = {
        name: file.reporter.file,
        text: file.reporter.lines.text,
        format: file.format,
        path: hasPaths ? file.path : undefined,
        // A config lists each base right after the file that extends it.
        base: file.directives.extends ? config.files[index + 1]?.relativePath : undefined,
      }
    }
  }
  return { main, files }
}

/** Reads an embedded config in one of its environments. */
export function readEmbeddedPage(page: EmbeddedPage, environment: string): ResolvedConfig {
  const read = (key: string, main?: SourceFile): SourceFile => {
    const { name, text, format, path } = page.files[key] as EmbeddedFile
    // The compiler has shown the page's warnings already.
    const file = readSource(text, { ...format, file: name }, { main, isTrial: true })
    file.path = path
    return file
  }
  // The compiler has also checked that every layer exists.
  const files: LayerFiles = { resolve: (from) => page.files[from]?.base, has: () => true, read }
  const config = new ResolvedConfig(read(page.main))
  applyLayers(config, page.main, files, () => ({ name: environment, isExplicit: true }))
  return config
}
