import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import type { Compiler } from '../../node/compiler/compiler.ts'
import { displayPath, toPath } from '../../node/files/paths.ts'
import { ignoreErrors } from '../../node/files/scratch-files.ts'
import type { Integration } from './integrations.ts'
import { EDITION, hasSettings } from './new-page.ts'

const README = /^readme\.md$/i
/** A line such as `import mdconfig from 'mdconfig/vite'`. The groups are the name and the quoted module. */
const DEFAULT_IMPORT = /^import (\w+) from ('.+')$/

export interface Setup {
  compiler: Compiler
  page: string
  integration: Integration
  hasTsconfig: boolean
}

/** Returns what the user must still do, as paragraphs. */
export function describeNextSteps(setup: Setup): string[] {
  const { compiler, page, integration } = setup
  const steps = [describeIntegration(integration), describeImport(setup)]
  if (integration.hasBrowserCode) {
    steps.push(
      'Browser code can read only public variables. Give those rows "yes" in a Public column,\nand import { publicConfig } there.',
    )
  }
  if (!compiler.projects.isIncluded(page)) {
    steps.push(`The "include" or "exclude" option in package.json leaves out ${displayPath(page)}. Change it to match.`)
  }
  const readme = findReadmeWithSettings(compiler)
  if (readme) steps.push(describeReadme(readme, page))
  return steps
}

function withCode(sentence: string, lines: string[]): string {
  return [sentence, '', ...lines.map((line) => `  ${line}`.trimEnd())].join('\n')
}

function describeIntegration({ name, files = [], instruction, lines }: Integration): string {
  const file = files.find((candidate) => existsSync(candidate)) ?? files[0]
  const sentence = `This project uses ${name}. ${instruction ?? `Merge these lines into ${file}:`}`
  return withCode(sentence, file && isCommonJs(file) ? lines.map(toCommonJs) : lines)
}

function isCommonJs(file: string): boolean {
  return ignoreErrors(() => readFileSync(file, 'utf8').includes('module.exports')) ?? false
}

function toCommonJs(line: string): string {
  return line.replace(DEFAULT_IMPORT, 'const $1 = require($2)').replace('export default', 'module.exports =')
}

function describeImport({ compiler, page, integration, hasTsconfig }: Setup): string {
  let extension = integration.builtExtension ?? ''
  if (extension === '.ts' && !hasTsconfig) extension = '.js'
  const folder = integration.folder ?? (existsSync('src') ? 'src' : '.')
  const path = posix.relative(folder, displayPath(page)) + extension
  const specifier = path.startsWith('../') ? path : `./${path}`

  const name = compiler.loader.readFile(page).format.export === 'function' ? 'loadEnv' : 'env'
  const isPlainNode = integration.name === 'Node' && !hasTsconfig
  const usesRequire = isPlainNode && !compiler.projects.projectOf(page).isModule
  const line = usesRequire ? `const ${name} = require('${specifier}')` : `import ${name} from '${specifier}'`
  return withCode(folder === '.' ? 'Import the config:' : `Import the config, here from a file in ${folder}:`, [line])
}

function findReadmeWithSettings({ projects }: Compiler): string | undefined {
  const name = readdirSync('.').find((entry) => README.test(entry))
  if (!name || projects.isIncluded(toPath(name))) return undefined
  const bytes = ignoreErrors(() => readFileSync(name))
  return bytes && hasSettings(bytes) ? name : undefined
}

function describeReadme(readme: string, page: string): string {
  return [
    withCode(`${readme} already has a settings table. To use it instead, start that file with this line:`, [
      `<!-- mdconfig edition=${EDITION} settings=only -->`,
    ]),
    withCode(`Then add it to "mdconfig" in package.json, import ${readme}, and delete ${displayPath(page)}:`, [
      `"include": ["${readme}", "**/*.config.md"]`,
    ]),
  ].join('\n\n')
}
