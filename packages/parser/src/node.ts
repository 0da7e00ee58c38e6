export { type LoadConfigOptions, loadConfig } from './node/load-config.ts'
