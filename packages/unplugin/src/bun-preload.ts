import { type BunPlugin, bunPlugin } from './hosts/bun.ts'

declare const Bun: { plugin(plugin: BunPlugin): void }

Bun.plugin(bunPlugin())
