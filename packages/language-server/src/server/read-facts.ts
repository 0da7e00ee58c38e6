import { dirname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { DEFAULT_ENVIRONMENT, type Reader } from '@mdconfig/parser/host'
import type { Diagnostic, Document } from '@mdconfig/parser/model'
import type { Facts } from '../service.ts'

/** The config that a file belongs to and, if the file is one of its layers, for which environment. */
export interface Target {
  main: string
  environment?: string | undefined
}

/** There is none for Markdown that is neither a config nor a config's layer. */
export function targetOf(reader: Reader, path: string): Target | undefined {
  const target = reader.layerOf(path) ?? { main: path }
  return reader.isChosen(target.main) ? target : undefined
}

/** Reads an open file with its bases and layers. It runs no code, and reads no variable. */
export function readFacts(reader: Reader, path: string, source: string, { main, environment }: Target): Facts {
  const readIn = (name: string, config = main): Document => reader.readWhole(config, { environment: name })
  const plain = readIn(DEFAULT_ENVIRONMENT)
  const variants = plain.environments.length > 0 ? [plain, ...plain.environments.map((name) => readIn(name))] : []
  const merged = variants.find((variant) => variant.environment === environment) ?? plain
  const read = (text: string): Document => reader.read(path, { source: text }, environment ? plain : undefined)
  // The environment that the project chooses may be misspelt.
  const chosen = variants.length > 0 && reader.optionsOf(main).environment ? [reader.readWhole(main)] : []
  const extended = plain.settings.extends && plain.pages[1]?.path
  return {
    source,
    page: merged.pages.find((page) => page.path === path) ?? read(source),
    merged,
    variants,
    base: environment ? plain : extended ? readIn(DEFAULT_ENVIRONMENT, extended) : undefined,
    diagnostics: environment || variants.length === 0 ? merged.diagnostics : distinct([...variants, ...chosen]),
    read,
    sourceOf: reader.unsaved,
    uriOf: (relative) => pathToFileURL(resolve(dirname(path), relative)).href,
  }
}

function distinct(documents: Document[]): Diagnostic[] {
  const all = documents.flatMap(({ diagnostics }) => diagnostics)
  return [...new Map(all.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()]
}
