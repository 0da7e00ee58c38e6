import { createHash } from 'node:crypto'
import { forgetOnChange, type Rule } from './jest-memory.ts'
import { Loader } from './loader.ts'
import type { Options } from './options.ts'

/** The part of what Jest gives a transformer that is used here. */
interface TransformOptions {
  supportsStaticESM?: boolean
  instrument?: boolean
  transformerConfig?: Options | undefined
  config?: { transform?: Rule[] }
}

export interface Transformer {
  getCacheKey(source: string, path: string, options: TransformOptions): string
  process(source: string, path: string, options: TransformOptions): { code: string }
}

const loader = new Loader()
/** Jest asks for a file's key and then, if that is new, for its code. */
let last: { path: string; code: string } | undefined

/** Jest has decoded the source as UTF-8, so the file is read again. */
function compile(path: string, { supportsStaticESM, transformerConfig = {}, config }: TransformOptions): string {
  const target = supportsStaticESM ? 'module' : 'commonjs'
  try {
    const { code, warnings, dependencies } = loader.core.loadForJest(path, target, transformerConfig)
    const rule = config?.transform?.find(([, , options]) => options === transformerConfig)
    if (rule) forgetOnChange(rule, dependencies, loader.core.readFileStamp)
    loader.core.showOnce(warnings)
    return code
  } catch (thrown) {
    // Jest would print the source at the stack's top, which is our own bundle.
    if (thrown instanceof Error) thrown.stack = ''
    throw thrown
  }
}

/**
 * Lets Jest's tests import configs.
 *
 * @example
 * // jest.config.js
 * export default { transform: { '\\.config\\.md$': 'mdconfig/jest' } }
 */
const transformer: Transformer = {
  /** The key is a hash of the generated code, so it covers every option and file that affects the module. */
  getCacheKey(_, path, options) {
    last = { path, code: compile(path, options) }
    return createHash('sha256')
      .update(JSON.stringify([last, options.instrument]))
      .digest('hex')
      .slice(0, 32)
  },

  process: (_, path, options) => ({ code: last?.path === path ? last.code : compile(path, options) }),
}

export type { Options }
export { transformer as 'module.exports' }
export default transformer
