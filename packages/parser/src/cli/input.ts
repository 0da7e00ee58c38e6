import type { ConfigLoader, ReadRequest } from '../node/compiler/config-loader.ts'
import { toPath } from '../node/files/paths.ts'
import { readStandardInput, withFile } from './terminal.ts'

/** What to read for a command's file, or for standard input if that is `-`. A layer stands for its config in that environment. */
export async function inputOf(
  reader: ConfigLoader,
  file: string,
): Promise<{ path: string; main: string } & ReadRequest> {
  const path = toPath(file)
  if (file === '-') return { path, main: path, source: await readStandardInput(), file: '<stdin>' }
  return { path, main: path, ...(await withFile('read', path, () => reader.layerOf(path))) }
}
