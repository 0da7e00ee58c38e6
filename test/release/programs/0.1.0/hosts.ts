import 'mdconfig/bun-preload'
import 'mdconfig/register'
import type { Configuration as RspackConfiguration } from '@rspack/core'
import type { BuildOptions } from 'esbuild'
import bun, { type Options as ForBun } from 'mdconfig/bun'
import esbuild, { type Options as ForEsbuild } from 'mdconfig/esbuild'
import loader, { raw } from 'mdconfig/loader'
import rolldown, { type Options as ForRolldown } from 'mdconfig/rolldown'
import rollup, { type Options as ForRollup } from 'mdconfig/rollup'
import rspack, { type Options as ForRspack } from 'mdconfig/rspack'
import vite, { type Options as ForVite } from 'mdconfig/vite'
import webpack, { type Options as ForWebpack } from 'mdconfig/webpack'
import type { RolldownOptions } from 'rolldown'
import type { RollupOptions } from 'rollup'
import type { UserConfig } from 'vite'
import type { Configuration as WebpackConfiguration } from 'webpack'

const everyOption = [
  { values: 'typed', keys: 'camel', title: 'skip', paragraphs: 'prose', strict: true },
  { values: 'string', keys: 'preserve', title: 'key', paragraphs: 'pairs', strict: false },
  { include: '**/*.md', exclude: /draft/, dts: false },
  { include: ['*.md', /notes/], exclude: ['README.md'], dts: { dir: 'types', literal: true } },
  { include: undefined, exclude: undefined, dts: undefined },
] as const satisfies (ForBun & ForEsbuild & ForRolldown & ForRollup & ForRspack & ForVite & ForWebpack)[]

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
