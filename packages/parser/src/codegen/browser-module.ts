import type { Value } from '../base/data/value.ts'
import { keepPublicRows, publicPathsOf } from '../resolve/public-rows.ts'
import { pickPaths } from '../runtime/public-config.ts'
import { createVariant, exportsFunction, type ModulePlan } from './plan.ts'
import { canInline } from './rich-value.ts'

/**
 * Returns the plan of a browser's module for a page with a Public column. It has the public rows and nothing else. It
 * never imports the schema, whose code names the other rows, but it contains the schema's output if that is known.
 */
export function keepPublicPart(plan: ModulePlan): ModulePlan {
  const [{ config, schemaResult, diagnostics }] = plan.variants
  const paths = publicPathsOf(config.mergedRoot)
  const publicConfig = config.withRoot(keepPublicRows(config.mergedRoot), pickPaths(config.value, paths) as Value)

  const output = schemaResult?.output === undefined ? undefined : pickPaths(schemaResult.output, paths)
  const hasOutput = output !== undefined && canInline(output) && !exportsFunction(plan)
  const variant = createVariant(publicConfig, hasOutput ? { output, isAsync: false } : undefined, diagnostics)
  return { ...plan, variants: [variant], isPublicPart: true }
}
