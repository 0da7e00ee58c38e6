export { applyFix } from './edit/apply-fix.ts'
export { remove, set } from './edit/change.ts'
export type { EditPath } from './edit/change-data.ts'
