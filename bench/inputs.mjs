// Seeded inputs. Each is a Markdown text together with the data that it must give.

export const STYLES = ['plain', 'documented', 'awkward']

const WORDS =
  'account backup cache client delay engine filter gateway header index job limit mirror network order port queue region retry server timeout upload volume worker'.split(
    ' ',
  )

const KEY_COUNT = Symbol('how many keys a map has been given')

class Writer {
  constructor(style, seed) {
    this.style = style
    this.state = seed
  }

  below(limit) {
    this.state = (Math.imul(this.state, 1_664_525) + 1_013_904_223) >>> 0
    return (this.state >>> 8) % limit
  }

  words(count) {
    return Array.from({ length: count }, () => WORDS[this.below(WORDS.length)]).join(' ')
  }

  /** A key that `map` lacks, and has from now on. Small maps reuse the same few words, as real sections do. */
  key(map) {
    const index = map[KEY_COUNT] ?? 0
    Object.defineProperty(map, KEY_COUNT, { value: index + 1, configurable: true })
    return index < WORDS.length ? WORDS[index] : `${this.words(1)} ${index}`
  }

  /** A value as typed, and as read. */
  value() {
    const [a, b] = this.words(2).split(' ')
    const same = (text) => [text, text]
    const plain = [
      same(String(this.below(10_000))),
      same(`${a} ${b}`),
      same(`${a}.${b}.example`),
      same(`/var/${a}/${b}`),
    ]
    const choices = {
      plain,
      documented: [
        ...plain,
        [`\`${a}/**/*.${b}\``, `${a}/**/*.${b}`],
        [`${a} _${this.words(4)}_`, a],
        [`<https://${a}.example/${b}>`, `https://${a}.example/${b}`],
        same(`https://${a}.example:8443/${b}`),
      ],
      awkward: [
        [`${a} &amp; ${b} &copy; &#8364;`, `${a} & ${b} © €`],
        [`${a}\\_${b} \\[1\\]`, `${a}_${b} [1]`],
        same(`Array<${a}> <b class='${b}'>${a}</b>`),
        [`**${a} _${b}_ \`${b}\`** ***${a}***`, `${a} ${b}`],
        same(`[${a} **${b}**](https://${a}.example "${b}")`),
        [`${a} <!-- ${b} -->`, a],
      ],
    }[this.style]
    return choices[this.below(choices.length)]
  }

  /** Lines of pairs, each after `marker`, which are added to `map`. */
  pairs(map, count, marker) {
    return Array.from({ length: count }, () => {
      const [key, [typed, value]] = [this.key(map), this.value()]
      map[key] = value
      return `${marker}${this.style !== 'plain' && this.below(2) ? `**${key}:**` : `${key}:`} ${typed}\n`
    }).join('')
  }

  row(rows) {
    const [typed, note] = this.value()
    const row = { name: this.words(2), size: String(this.below(1000)), note }
    rows.push(row)
    return `| ${row.name} | ${row.size} | ${typed} |\n`
  }

  section(data) {
    const [name, map] = [this.key(data), {}]
    const [flag, list, nested, table, block] = Array.from({ length: 5 }, () => this.key(map))
    const isOn = this.below(2) === 1
    Object.assign(map, { [flag]: String(isOn), [list]: [this.words(1), this.words(2), this.words(1)], [nested]: {} })
    data[name] = map
    let text = `## ${name}\n\n> The ${this.words(6)}.\n\n`
    if (this.style !== 'plain')
      text += `Each ${this.words(5)} has a \`${this.words(1)}\`,\nand the **${this.words(1)}** ${this.words(4)}.\n\n`
    if (this.style === 'awkward') text += `<div align="center">\n  <img src="${this.words(1)}.png">\n</div>\n\n`
    text += this.pairs(map, 5, '- ')
    text += `- [${isOn ? 'x' : ' '}] ${flag}\n- ${list}\n${map[list].map((item) => `  - ${item}\n`).join('')}`
    text += `- ${nested}\n${this.pairs(map[nested], 2, '  - ')}\n`
    map[table] = []
    text += `### ${table}\n\n${TABLE_HEAD}${[1, 2, 3].map(() => this.row(map[table])).join('')}\n`
    if (this.style === 'plain') return text
    map[block] = `${this.words(4)}\n${this.words(3)}`
    return `${text}### ${block}\n\n\`\`\`text\n${map[block]}\n\`\`\`\n\n`
  }
}

const TABLE_HEAD = '| name | size | note |\n| ---- | ---- | ---- |\n'

/** Each shape has a head, and a step that adds a little text and its data. */
export const SHAPES = {
  'many sections': { head: '', step: (writer, data) => writer.section(data) },
  'one list': { head: '', step: (writer, data) => writer.pairs(data, 1, '- ') },
  'many small lists': {
    head: '',
    step(writer, data) {
      const key = writer.key(data)
      data[key] = {}
      return `${key}:\n\n${writer.pairs(data[key], 2, '- ')}\n`
    },
  },
  'one table': {
    head: `## rows\n\n${TABLE_HEAD}`,
    step(writer, data) {
      data.rows ??= []
      return writer.row(data.rows)
    },
  },
  'one paragraph': { head: '', step: (writer, data) => writer.pairs(data, 1, '') },
}

/** An input of at least `size` characters. */
export function makeInput(style, size, shape = 'many sections', seed = 1) {
  const writer = new Writer(style, seed)
  const data = {}
  let markdown = SHAPES[shape].head
  while (markdown.length < size) markdown += SHAPES[shape].step(writer, data)
  // Read back from bytes, as from a file: a string built by appending is a rope.
  return { markdown: Buffer.from(markdown).toString(), data }
}
