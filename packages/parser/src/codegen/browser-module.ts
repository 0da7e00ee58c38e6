import type { Value } from '../base/data/value.ts'
import { keepPublicRows, publicPathsOf, serverPathsOf } from '../resolve/public-rows.ts'
import { hashPath, pickPaths } from '../runtime/public-config.ts'
import { createVariant, type ModulePlan } from './plan.ts'

/** Frameworks look for these keys on any object, so reading one never throws. */
const PROBED_KEYS = ['then', 'toJSON', '__esModule']

/**
 * Returns the plan of a browser's module for a page with a Public column. It has the public rows and nothing else. It
 * never imports the schema, whose code names the other rows, but it contains what the schema made of the public ones.
 */
export function keepPublicPart(plan: ModulePlan): ModulePlan {
  const [{ config, schemaResult, diagnostics }] = plan.variants
  const root = config.mergedRoot
  const publicConfig = config.withRoot(keepPublicRows(root), pickPaths(config.value, publicPathsOf(root)) as Value)
  const variant = createVariant(publicConfig, schemaResult?.output ? schemaResult : undefined, diagnostics)

  const guardedPaths = plan.isDevelopment ? serverPathsOf(root) : []
  const serverKeyHashes = guardedPaths.filter((path) => !PROBED_KEYS.includes(path.at(-1) as string)).map(hashPath)
  return { ...plan, variants: [variant], publicPart: { serverKeyHashes, isAsync: schemaResult?.isAsync === true } }
}
