import { type LoaderContext, runLoader } from './hosts/loader.ts'

/**
 * A webpack-style loader, for Turbopack. It compiles every file that its rule gives it.
 *
 * @example
 * // next.config.mjs
 * export default { turbopack: { rules: { '*.config.md': { loaders: [{ loader: 'mdconfig/loader' }], as: '*.js' } } } }
 */
function loader(this: LoaderContext, source: Uint8Array): void {
  runLoader(this, source)
}

/** Asks for bytes, since UTF-16 would arrive garbled as text. */
export const raw = true
loader.raw = raw

export { loader as 'module.exports' }
export default loader
