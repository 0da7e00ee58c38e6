export { type ConvertOptions, convert, type Language } from './convert/convert.ts'
