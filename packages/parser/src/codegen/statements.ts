import { InlineHelpers } from './inline-helpers.ts'
import { literal, PROCESS_ENV, withoutFolders } from './names.ts'

/** Returns an expression for the function that reads a named export. */
export function readExportExpression(): string {
  const helpers = new InlineHelpers()
  return `${helpers.wrap('', `return ${helpers.use('readExport')};`)}()`
}

/** Returns a statement that shows warnings as the module loads in Node. */
export function warningStatement(text: string): string {
  const helpers = new InlineHelpers()
  return `${helpers.wrap('text', `${helpers.use('emitWarningOnce')}(text);`)}(${literal(text)});\n`
}

/** Returns a statement for a server's bundle, which warns if the bundle is started in another environment. */
export function environmentStatement(builtFor: string, file: string): string {
  const helpers = new InlineHelpers()
  const env = `${helpers.use('withPlatformCasing')}(env)`
  const call = `${helpers.use('warnIfOtherEnvironment')}(${env}, ${literal(builtFor)}, ${literal(withoutFolders(file))});`
  return `${helpers.wrap('env', call)}(${PROCESS_ENV});\n`
}
