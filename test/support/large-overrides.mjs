// The overrides that take the most memory for their size. Each function returns a text of at most `size` bytes.

function fill(size, start, unitAt, end = '') {
  let text = start
  for (let index = 0; ; index++) {
    const unit = unitAt(index.toString(36))
    if (text.length + unit.length + end.length > size) return text + end
    text += unit
  }
}

const repeat = (start, unit, end) => (size) => fill(size, start, () => unit, end)
const nested = `${'['.repeat(90)}${']'.repeat(90)},`
/** Puts aliases before a YAML text. At 512 KiB they expand to nearly the limit. */
const withAliases = (unit) => (size) => {
  const aliases = `a: &a [${'[],'.repeat(1000)}]\nb: [${'*a,'.repeat(size / 1700)}]\n`
  return fill(size, `${aliases}x: [`, () => unit, '1]')
}

export const LARGE_OVERRIDES = {
  'numbers.json': repeat('{"list":[', '1,', '1]}'),
  'nested.json': repeat('{"x":[', nested, '1]}'),
  'keys.json5': (size) => fill(size, '{', (name) => `_${name}:1,`, '}'),
  'numbers.yml': withAliases('1,'),
  'nested.yml': withAliases(nested),
  'pairs.yml': withAliases(':,'),
  'errors.yml': repeat('', ']'),
  'numbers.toml': repeat('list=[', '1,', '1]'),
  'nested.toml': repeat('x=[', nested, '1]'),
  'dotted.toml': (size) => fill(size, '', (name) => `${name}${'.a'.repeat(90)}=1\n`),
  'items.md': repeat('## list\n\n', '- a\n'),
  'table.md': repeat('## x\n\n|a|b|c|d|\n|-|-|-|-|\n', '|1\n'),
  'repeated.md': repeat('', '# a\n'),
}
