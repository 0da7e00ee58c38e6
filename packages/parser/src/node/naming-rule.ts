import { displayPath } from './paths.ts'

/** What to say of an imported Markdown file that is no config, and that nothing else handles. */
export function namingRule(path: string): string {
  return `mdconfig: ${displayPath(path)} is not read as a config. If it is one, end its name in ".config.md", or make the options "include" and "exclude" choose it.`
}
