export { applyFix } from './write/edit/apply-fix.ts'
export { remove, set } from './write/edit/change.ts'
export type { EditPath } from './write/edit/change-data.ts'
