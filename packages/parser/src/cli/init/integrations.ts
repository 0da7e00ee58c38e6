import { existsSync } from 'node:fs'

/** How a framework, a bundler or a runtime loads a config. The lines are those of the manual, and a test compares them. */
export interface Integration {
  name: string
  /** The project uses the tool if it depends on one of these packages. */
  packages: string[]
  /** The usual names of the file that the lines go in, with the default first. */
  files?: string[]
  /** What to do with the lines, if they do not go in a config file. */
  instruction?: string
  lines: string[]
  /** If the tool takes no plugin, it imports the module that `mdconfig build` writes, with this extension. */
  builtExtension?: '.js' | '.ts' | ''
  /** The folder of a new page, if the tool's recipe does not keep it beside `package.json`. */
  folder?: string
  /** The options that a new page needs. */
  pageOptions?: string[]
  /** Whether the tool may build code for a browser. */
  hasBrowserCode?: boolean
}

function configFiles(tool: string): string[] {
  return ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'].map((extension) => `${tool}.config.${extension}`)
}

function bundler(name: string, entry: string, tool = entry): Integration {
  return {
    name,
    packages: [tool],
    files: configFiles(tool),
    lines: [`import mdconfig from 'mdconfig/${entry}'`, '', 'export default { plugins: [mdconfig()] }'],
    hasBrowserCode: true,
  }
}

const BUILD_FIRST = 'Run this before each script that compiles, as in "mdconfig build && tsc":'

/** A framework comes before the bundlers, because a project often depends on both. */
export const INTEGRATIONS: Integration[] = [
  {
    name: 'Next.js',
    packages: ['next'],
    files: configFiles('next'),
    lines: [
      'export default {',
      "  turbopack: { rules: { '*.config.md': { loaders: ['mdconfig/loader'], as: '*.js' } } },",
      '}',
    ],
    hasBrowserCode: true,
  },
  {
    name: 'Nuxt',
    packages: ['nuxt'],
    files: configFiles('nuxt'),
    lines: ["export default defineNuxtConfig({ modules: ['mdconfig/nuxt'] })"],
    hasBrowserCode: true,
  },
  {
    name: 'SvelteKit',
    packages: ['@sveltejs/kit'],
    files: configFiles('vite'),
    lines: ["import mdconfig from 'mdconfig/vite'", '', 'export default { plugins: [mdconfig()] }'],
    folder: 'src/lib/server',
    pageOptions: ['dotenv'],
  },
  {
    name: 'Astro',
    packages: ['astro'],
    files: configFiles('astro'),
    lines: ["import mdconfig from 'mdconfig/vite'", '', 'export default { vite: { plugins: [mdconfig()] } }'],
    hasBrowserCode: true,
  },
  {
    name: 'NestJS',
    packages: ['@nestjs/core'],
    instruction: BUILD_FIRST,
    lines: ['mdconfig build'],
    builtExtension: '.js',
    folder: 'src',
    pageOptions: ['export=function', 'dotenv'],
  },
  {
    name: 'Angular',
    packages: ['@angular/core'],
    instruction: BUILD_FIRST,
    lines: ['mdconfig build'],
    builtExtension: '.js',
    folder: 'src',
    hasBrowserCode: true,
  },
  {
    name: 'Metro',
    packages: ['react-native', 'metro'],
    instruction: BUILD_FIRST,
    lines: ['mdconfig build'],
    builtExtension: '',
    hasBrowserCode: true,
  },
  {
    name: 'Nitro',
    packages: ['nitropack', 'nitro'],
    files: configFiles('nitro'),
    lines: [
      "import mdconfig from 'mdconfig/rollup'",
      '',
      'export default defineNitroConfig({ rollupConfig: { plugins: [mdconfig()] } })',
    ],
  },
  bundler('Vite', 'vite'),
  {
    name: 'Cloudflare Workers',
    packages: ['wrangler'],
    files: ['wrangler.jsonc', 'wrangler.json'],
    lines: ['"build": { "command": "mdconfig build" }'],
    builtExtension: '.ts',
    folder: 'src',
    pageOptions: ['export=function'],
  },
  { ...bundler('Rspack', 'rspack'), packages: ['@rspack/core', '@rspack/cli'] },
  bundler('webpack', 'webpack'),
  { ...bundler('tsdown', 'rolldown', 'tsdown'), hasBrowserCode: false },
  {
    name: 'tsup',
    packages: ['tsup'],
    files: configFiles('tsup'),
    lines: ["import mdconfig from 'mdconfig/esbuild'", '', 'export default { esbuildPlugins: [mdconfig()] }'],
  },
  bundler('Rolldown', 'rolldown'),
  bundler('Rollup', 'rollup'),
  {
    name: 'esbuild',
    packages: ['esbuild'],
    instruction: 'Add the plugin to the options in your build script, before any other plugin:',
    lines: ["import mdconfig from 'mdconfig/esbuild'", '', 'plugins: [mdconfig()]'],
    hasBrowserCode: true,
  },
  {
    name: 'Bun',
    packages: ['@types/bun', 'bun-types'],
    files: ['bunfig.toml'],
    lines: ['preload = ["mdconfig/bun-preload"]'],
  },
]

const WRANGLER_TOML = { files: ['wrangler.toml'], lines: ['[build]', 'command = "mdconfig build"'] }

const NODE: Integration = {
  name: 'Node',
  packages: [],
  instruction: 'Start your app with the hook. To load a .env file too, add --env-file=.env after "node":',
  lines: ['node --import mdconfig/register app.js'],
}

/** Chooses the integration for the project in the working folder. */
export function detectIntegration(dependencies: string[]): Integration {
  const found = INTEGRATIONS.find(({ packages }) => packages.some((name) => dependencies.includes(name)))
  if (found?.packages.includes('wrangler') && existsSync('wrangler.toml')) return { ...found, ...WRANGLER_TOML }
  return found ?? NODE
}
