import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { displayPath, isInstalled } from '../files/paths.ts'

/**
 * Gives a module's `import.meta` to a use on some line. A schema's output is inlined, and only the bundler knows which
 * variables may be, so reading `env` throws. An installed package finds none, as under Node.
 */
export function importMetaOf(file: string, resolve: (name: string) => string): (line: number) => object {
  const meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file), resolve }
  let lastLine = 1
  const refuse = (): never => {
    const place = `${displayPath(file)}:${lastLine}`
    const message = `${place} reads import.meta.env, which a schema lacks, since it runs outside your bundler`
    const fix = 'put the value in the config, as a variable or in a layer'
    throw new Error(`${message}; ${fix}`)
  }
  if (!isInstalled(file)) Object.defineProperty(meta, 'env', { get: refuse, enumerable: true })
  return (line) => {
    lastLine = line
    return meta
  }
}
