export { type ConvertOptions, convert, type Language } from './write/convert/convert.ts'
