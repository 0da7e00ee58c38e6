import { formatErrors, MdConfigError } from '../../base/diagnostics/error.ts'
import { formatDiagnostics } from '../../base/diagnostics/format.ts'
import { type EmbeddedPage, readEmbeddedPage } from '../../resolve/embedded-page.ts'
import { applyOverrides } from '../../resolve/layers/overrides.ts'
import { findPositions } from '../../resolve/schema/positions.ts'
import { findBindings } from '../../resolve/variables/bindings.ts'
import { fillValue } from '../../resolve/variables/resolve.ts'
import type { Env } from '../../runtime/bindings.ts'
import type { ActiveEnvironments } from '../../runtime/conditions.ts'
import type { FilledConfig } from '../../runtime/load.ts'
import { createConfigError } from '../../runtime/load-error.ts'
import { readOverrides } from './override-files.ts'

/** What a generated module knows when it finds that an override exists. */
export interface OverrideCall {
  page: EmbeddedPage
  environment: string
  /** The environments that have no errors. Together they decide the type that an override must keep. */
  environments: string[]
  /** This is set if a row is required in some environments. */
  activeEnvironments?: ActiveEnvironments
  env: Env
  warn(message: string): void
}

/**
 * Reads the override files, merges them over a page, and fills in the variables. The module then finishes the result in
 * the same way as when there is no override. The paths of the override files are added to `paths`.
 */
export function fillWithOverrides(call: OverrideCall, paths = new Set<string>()): FilledConfig {
  const { page, env } = call
  const config = readEmbeddedPage(page, call.environment)
  applyOverrides(config, readOverrides(config, { env }, paths), {
    roots: () => call.environments.map((name) => readEmbeddedPage(page, name).mergedRoot),
    isForBundle: false,
  })
  if (!config.isValid) {
    const { diagnostics } = config
    throw createConfigError(new MdConfigError(diagnostics).message, diagnostics, formatErrors(diagnostics))
  }

  const warnings = config.files.filter((file) => file.isOverride).flatMap((file) => file.diagnostics)
  if (warnings.length > 0) call.warn(formatDiagnostics(warnings))
  return {
    ...fillValue(config, findBindings(config), env, call.activeEnvironments),
    overriddenPaths: config.redactedPaths,
    positions: findPositions(config),
  }
}
