export { applyFix } from './edit/apply-fix.ts'
