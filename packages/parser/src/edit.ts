export { applyFix } from './edit/apply-fix.ts'
export { type EditPath, remove, set } from './edit/change.ts'
