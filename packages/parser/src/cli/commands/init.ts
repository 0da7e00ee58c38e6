import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { isError } from '../../base/diagnostics/diagnostic.ts'
import { printable } from '../../base/diagnostics/printable.ts'
import { decode } from '../../base/source/decode.ts'
import { type Compiler, createCompiler } from '../../node/compiler/compiler.ts'
import { displayPath, isFile, toPath } from '../../node/files/paths.ts'
import { search } from '../../node/project/search.ts'
import { BAD_CONFIG, type Command, UsageError } from '../command.ts'
import { mayHaveConfigs } from '../init/existing-configs.ts'
import { applyChanges, type FileChange, planJsonOption } from '../init/file-changes.ts'
import { detectIntegration, type Integration } from '../init/integrations.ts'
import { createPage, EDITION } from '../init/new-page.ts'
import { describeNextSteps } from '../init/next-steps.ts'
import { needsFlag, readTsconfig } from '../init/tsconfig-flag.ts'
import { printNotice, showDiagnostics, withFile } from '../terminal.ts'
import { command as build } from './build.ts'
import { command as types } from './types.ts'

const PAGE_NAME = 'env.config.md'

interface Manifest {
  dependencies?: Record<string, unknown>
  devDependencies?: Record<string, unknown>
  scripts?: Record<string, unknown>
}

export const command: Command = {
  flags: {},

  async run({ files, flags }) {
    if (files.length > 0 || Object.keys(flags).length > 0) throw new UsageError('init takes no arguments or flags')
    const root = toPath('.')
    const manifestPath = join(root, 'package.json')
    if (!isFile(manifestPath)) {
      throw new UsageError('this folder has no package.json; go to the folder of your project, or run "npm init" first')
    }
    const compiler = createCompiler()
    const project = await withFile('read', manifestPath, () => compiler.projects.projectOf(manifestPath))
    if (project.diagnostics.length > 0) {
      showDiagnostics(process.stderr, project.diagnostics)
      return BAD_CONFIG
    }

    const manifest: Manifest = JSON.parse(decode(readFileSync(manifestPath)).text) ?? {}
    const integration = detectIntegration(Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }))
    const page = findPage(compiler, root) ?? join(root, integration.folder ?? '', PAGE_NAME)
    const tsconfig = readTsconfig(root, page)
    const usesBuild = integration.builtExtension !== undefined

    const changes = existsSync(page) ? [] : await planPage(compiler, page, manifest, integration)
    if (!changes) return BAD_CONFIG
    if (tsconfig && !usesBuild && needsFlag(tsconfig, root, project.isModule)) {
      changes.push(...planJsonOption(tsconfig.path, 'compilerOptions', 'allowArbitraryExtensions', true))
    }
    await applyChanges(changes)
    for (const { summary } of changes) process.stdout.write(`${printable(summary)}\n`)

    const exitCode = await (usesBuild ? build : types).run({ files: [page], flags: {}, format: {} })
    if (exitCode !== 0) return exitCode
    const steps = describeNextSteps({ compiler: createCompiler(), page, integration, hasTsconfig: Boolean(tsconfig) })
    for (const step of steps) process.stdout.write(`\n${step}\n`)
    return 0
  },
}

/** Finds the project's own page, which the user may have moved since an earlier run. */
function findPage({ projects }: Compiler, root: string): string | undefined {
  const atRoot = join(root, PAGE_NAME)
  if (existsSync(atRoot)) return atRoot
  return search(root, /^env\.config\.md$/).find((path) => projects.rootOf(path) === root)
}

/** Plans the new page and its edition. If the page would have errors, this prints them and returns nothing. */
async function planPage(
  compiler: Compiler,
  page: string,
  manifest: Manifest,
  integration: Integration,
): Promise<FileChange[] | undefined> {
  const root = toPath('.')
  const options = compiler.projects.optionsOf(page)
  const pageOptions = [...(integration.pageOptions ?? [])]
  const changes: FileChange[] = []
  let note = ''
  if (!options.edition) {
    if (mayHaveConfigs(compiler, root, Object.values(manifest.scripts ?? {}).map(String))) {
      pageOptions.unshift(`edition=${EDITION}`)
      note = `, with edition ${EDITION} in that page only, so that other configs keep their values`
    } else {
      changes.push(...planJsonOption(join(root, 'package.json'), 'mdconfig', 'edition', EDITION))
    }
  }

  const { text, example, warnings } = await createPage(options, pageOptions)
  for (const warning of warnings) printNotice(warning)
  const { loader } = createCompiler({ options: { edition: EDITION } })
  const { diagnostics } = loader.readConfig(page, { source: text })
  if (diagnostics.some(isError)) {
    showDiagnostics(process.stderr, diagnostics)
    printNotice(`nothing was written, because the page made from ${example ?? 'the template'} would have these errors`)
    return undefined
  }
  const origin = example ? ` from ${example}` : ''
  return [{ path: page, after: text, summary: `created ${displayPath(page)}${origin}${note}` }, ...changes]
}
