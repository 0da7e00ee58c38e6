// Generated modules import this if their page names override files. It is not meant to be called by hand.
export { fillWithOverrides } from './node/compiler/runtime-overrides.ts'
