// 0.3.0 added the option `settings` to every host.
import 'mdconfig/bun-preload'
import bun from 'mdconfig/bun'
import esbuild from 'mdconfig/esbuild'
import jest from 'mdconfig/jest'
import loader from 'mdconfig/loader'
import nuxt from 'mdconfig/nuxt'
import { register } from 'mdconfig/register'
import rolldown from 'mdconfig/rolldown'
import rollup from 'mdconfig/rollup'
import rspack from 'mdconfig/rspack'
import vite from 'mdconfig/vite'
import webpack from 'mdconfig/webpack'

for (const settings of [true, false, 'only', undefined] as const) {
  bun({ settings })
  esbuild({ settings })
  rolldown({ settings })
  rollup({ settings })
  rspack({ settings })
  vite({ settings })
  webpack({ settings })
  register({ settings })
  nuxt({ settings }, undefined as never)

  const jestOptions = { transformerConfig: { settings }, supportsStaticESM: true, instrument: false }
  jest.process('', 'env.config.md', jestOptions).code satisfies string
}

loader satisfies (this: never, source: Buffer) => unknown
