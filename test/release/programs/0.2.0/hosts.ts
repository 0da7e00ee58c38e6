import 'mdconfig/bun-preload'
import type { Configuration as RspackConfiguration } from '@rspack/core'
import type { BuildOptions } from 'esbuild'
import bun, { type Options as ForBun } from 'mdconfig/bun'
import esbuild, { type Options as ForEsbuild } from 'mdconfig/esbuild'
import jest, { type Options as ForJest, type Transformer } from 'mdconfig/jest'
import loader, { raw } from 'mdconfig/loader'
import type { CompileFileOptions } from 'mdconfig/node'
import nuxt, { type Options as ForNuxt } from 'mdconfig/nuxt'
import { type Options as ForNode, register } from 'mdconfig/register'
import rolldown, { type Options as ForRolldown } from 'mdconfig/rolldown'
import rollup, { type Options as ForRollup } from 'mdconfig/rollup'
import rspack, { type Options as ForRspack } from 'mdconfig/rspack'
import vite, { type Options as ForVite } from 'mdconfig/vite'
import webpack, { type Options as ForWebpack } from 'mdconfig/webpack'
import type { RolldownOptions } from 'rolldown'
import type { RollupOptions } from 'rollup'
import type { UserConfig } from 'vite'
import type { Configuration as WebpackConfiguration } from 'webpack'

type ForPlugins = ForBun & ForEsbuild & ForNuxt & ForRolldown & ForRollup & ForRspack & ForVite & ForWebpack

const forEveryHost = [
  { values: 'json', keys: 'camel', title: 'skip', paragraphs: 'text', strict: 'all', allow: ['no-space'] },
  { values: 'typed', keys: 'preserve', title: 'key', paragraphs: 'prose', strict: true, environment: 'production' },
  { values: 'string', paragraphs: 'pairs', strict: false, include: '**/*.md', exclude: /draft/ },
  { include: ['*.md', /notes/], exclude: ['README.md'] },
  { include: undefined, exclude: undefined, allow: undefined, environment: undefined },
] as const satisfies (ForPlugins & ForJest & ForNode)[]

const everyOption = [
  ...forEveryHost,
  { runtime: 'server', dts: true },
  { runtime: 'browser', dts: { dir: 'types', literal: true } },
  { runtime: undefined, dts: undefined },
] as const satisfies (ForPlugins & CompileFileOptions)[]

const plugins = <Plugin>(create: (options?: ForVite) => Plugin) => [create(), ...everyOption.map((one) => create(one))]

export const forVite: UserConfig = { plugins: plugins(vite) }
export const forRollup: RollupOptions = { plugins: plugins(rollup) }
export const forRolldown: RolldownOptions = { plugins: plugins(rolldown) }
export const forEsbuild: BuildOptions = { plugins: plugins(esbuild) }
export const forWebpack: WebpackConfiguration = { plugins: plugins(webpack) }
export const forRspack: RspackConfiguration = { plugins: plugins(rspack) }
export const forBun: { name: string; setup(build: never): unknown }[] = plugins(bun)

loader satisfies (this: never, source: Buffer) => unknown
raw satisfies boolean
nuxt satisfies (options: (typeof everyOption)[number] | undefined, nuxt: never) => unknown

jest satisfies Transformer
register()
for (const transformerConfig of forEveryHost) {
  register(transformerConfig)
  const options = { transformerConfig, supportsStaticESM: true, instrument: false }
  jest.getCacheKey('', 'app.config.md', options) satisfies string
  jest.process('', 'app.config.md', options).code satisfies string
}
