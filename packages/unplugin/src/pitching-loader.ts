import { type LoaderContext, runLoader } from './hosts/loader.ts'

/** The plugin's loader. It returns in the pitching phase, so no other rule's loader sees the config or our module. */
export function pitch(this: LoaderContext): void {
  runLoader(this)
}
