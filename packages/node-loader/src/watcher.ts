const { existsSync } = process.getBuiltinModule('node:fs')
const { pathToFileURL } = process.getBuiltinModule('node:url')

/**
 * Node 22 does not watch a file whose import failed, and Node cannot know what else a config depends on. The hook's
 * thread cannot reach the watcher, so on that thread this returns a statement for the module to run.
 */
export function reportToWatcher(files: string[]): string {
  if (!process.env.WATCH_REPORT_DEPENDENCIES) return ''
  const message = { 'watch:import': files.filter(existsSync).map((file) => pathToFileURL(file).href) }
  process.send?.(message)
  return process.send ? '' : `process.send?.(${JSON.stringify(message)});`
}
