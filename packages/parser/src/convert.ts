export { convert, type Language } from './write/convert.ts'
