import fc from 'fast-check'

/** The fraction of the generated inputs that is tested. `npm run test:unit` lowers it. */
const FRACTION = Number(process.env.FUZZ_FRACTION ?? 1)

/** Picks that fraction of a large list of inputs, evenly spread. */
export const sample = (inputs) => inputs.filter((_, index) => index % Math.round(1 / FRACTION) === 0)

/** `FUZZ_RUNS` and `FUZZ_SEED` turn the quick seeded runs into a long fuzz. */
export const fuzz = (runs) => ({
  numRuns: Number(process.env.FUZZ_RUNS ?? Math.ceil(runs * FRACTION)),
  seed: Number(process.env.FUZZ_SEED ?? 20_260_101),
})
export const FUZZ_TIMEOUT = process.env.FUZZ_RUNS ? 0 : undefined

const WORDS = ['a', 'key', 'max size', 'x_y', '80', '3.10', 'true', 'null', '名称', 'é', '😀', 'http://h:1/p', 'C:\\d']
export const MARKS = [
  ...[' ', ' ', ' ', ': ', ': ', ':', '：', '*', '*', '**', '**', '***', '_', '_', '__', '~', '~~', '`', '`', '``'],
  ...['\\', '\\*', '\\|', '\\\\', '\\:', '[', ']', '](u)', '](u "t")', '![', '(', ')', '!', '.', '/', '-', '|', ' | '],
  ...['<', '>', '<b>', '</b>', '<a href="u">', '<a b=c>', '<!--', '-->', '<!-- c -->', '<http://u>', '<a@b.c>', '<?'],
  ...['&amp;', '&#35;', '&#0;', '&no;', '&', ' # ', '#', '\t', '  ', '\u00a0', '\u2028', '\ufeff', '\u001b', '"', '[]'],
  ...['*note*', '**bold**', '`code`', '~~old~~', '[text](u)', '^'],
]
/** A repeat makes a choice more likely. */
const times = (count, text) => Array(count).fill(text)
const INDENTS = [...times(6, ''), ' ', ...times(3, '  '), '   ', '    ', '     ', '      ', '        ', '\t', ' \t']
const STARTS = [
  ...[...times(6, ''), ...times(4, '- '), '* ', '+ ', '1. ', '2) ', '10. ', '-\t', '-   ', '-     ', '- - ', '- 2. '],
  ...['- [x] ', '- [ ] ', '# ', '## ', '### ', '#', '> ', '>', '| ', '[a]: ', 'k: ', 'k: ', '- k: ', '**k:** '],
]
const WHOLE_LINES = [
  ...[...times(8, ''), ' ', '---', '===', '-', '--', '*', '1.', '***', '- - -', '___', '```', '```js', '~~~', '````'],
  ...['| a | b |\n|---|---|', '| 1 | 2 |', '|---|---|', '|-|', ':-', 'a | b\n-|-', '- | -', '|', '||', '| a |\n|:-:|'],
  ...['<div>', '</div>', '<name>', '<pre>', '</pre>', '<!--', '-->', '<!-->', '<!X', '<img src="u" />', 'key:'],
  ...['- key:', '<!-- mdconfig values=typed keys=camel -->', '<<<<<<< HEAD', '## *Notes*', '#######'],
]

const inline = fc
  .array(fc.oneof(fc.constantFrom(...WORDS), fc.constantFrom(...MARKS)), { maxLength: 8 })
  .map((parts) => parts.join(''))
const line = fc
  .tuple(
    fc.constantFrom(...INDENTS),
    fc.oneof(
      fc.constantFrom(...WHOLE_LINES),
      fc
        .tuple(fc.constantFrom(...STARTS), fc.oneof(inline, fc.constantFrom(...WORDS, ...WHOLE_LINES)))
        .map((parts) => parts.join('')),
    ),
  )
  .map((parts) => parts.join(''))

/** Text that is dense in everything Markdown gives a meaning to. */
export const markdownLike = fc.array(line, { maxLength: 24, size: 'max' }).map((lines) => lines.join('\n'))

/** A string that Markdown would mangle. */
export const hostileText = fc.oneof(
  inline,
  line,
  fc.array(line, { maxLength: 3 }).map((lines) => lines.join('\n')),
)
