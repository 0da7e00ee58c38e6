import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { displayPath, isInstalled } from '../files/paths.ts'

/**
 * Returns a function that gives a module its `import.meta`, and takes the line of the use for error messages. Reading
 * `env` throws, because a schema's output is inlined and only the bundler knows which variables are safe to inline.
 * In an installed package `env` is undefined, as it is in Node.
 */
export function importMetaOf(file: string, resolve: (name: string) => string): (line: number) => object {
  const meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file), resolve }
  let lastLine = 1
  const throwEnvError = (): never => {
    const place = `${displayPath(file)}:${lastLine}`
    const message = `${place} reads import.meta.env, which is not available because a schema runs outside your bundler`
    const fix = 'put the value in the config, as a variable or in a layer'
    throw new Error(`${message}; ${fix}`)
  }
  if (!isInstalled(file)) Object.defineProperty(meta, 'env', { get: throwEnvError, enumerable: true })
  return (line) => {
    lastLine = line
    return meta
  }
}
