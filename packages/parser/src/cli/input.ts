import type { ConfigLoader, ReadRequest } from '../node/compiler/config-loader.ts'
import { toPath } from '../node/files/paths.ts'
import { loadDotenv } from '../runtime/dotenv.ts'
import { readStandardInput, withFile } from './terminal.ts'

/** Makes a command read the variables, the `.env` files and the overrides that a starting program would. */
export const AS_AT_START: ReadRequest = { env: process.env, overrides: { env: process.env }, readDotenv: loadDotenv }

/**
 * Returns what to read for a command's file argument, where `-` means standard input.
 * If the file is a layer, `main` is its config and `environment` is the layer's environment.
 */
export async function readInput(
  loader: ConfigLoader,
  file: string,
): Promise<{ path: string; main: string } & ReadRequest> {
  const path = toPath(file)
  if (file === '-') return { path, main: path, source: await readStandardInput(), file: '<stdin>' }
  return { path, main: path, ...(await withFile('read', path, () => loader.layerOf(path))) }
}
