export { type ConvertOptions, convert, type Language } from './write/convert.ts'
