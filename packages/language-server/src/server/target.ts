import type { ConfigLoader } from '@mdconfig/parser/host'
import { realPath, withRealFolder } from './paths.ts'

/** The config that a file belongs to. */
export interface Target {
  /** The path of the config's main file. */
  main: string
  /** This is set if the file is a layer. */
  environment?: string | undefined
}

export interface FileTarget extends Target {
  /** The path by which a build reads the open file. */
  path: string
}

/** Finds the config of an open file. Returns `undefined` for Markdown that is neither a config nor a layer of one. */
export function findTarget(loader: ConfigLoader, editorPath: string): FileTarget | undefined {
  const target = resolveTarget(loader, editorPath)
  if (!target) return undefined
  if (loader.projects.isIncluded(target.main)) return target

  const mainInEditor = loader.layerOf(editorPath)?.main ?? editorPath
  return loader.projects.isIncluded(mainInEditor) ? target : undefined
}

/**
 * Bundlers and Node follow a symbolic link to a config, and look for its base, layers and schema from there.
 * A layer is found by its name next to the config, even if the layer is itself a link.
 */
function resolveTarget(loader: ConfigLoader, editorPath: string): FileTarget | undefined {
  const linkPath = withRealFolder(editorPath)
  const layerByName = loader.layerOf(linkPath)
  if (layerByName && realPath(layerByName.main) === layerByName.main) return { ...layerByName, path: linkPath }

  const path = realPath(editorPath)
  const layer = path === linkPath ? layerByName : loader.layerOf(path)
  if (layer) return { ...layer, path }
  // No build reads a layer that is next to a link to its config.
  if (layerByName) return undefined
  return { main: path, path }
}
