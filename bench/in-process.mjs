import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { set } from '../dist/parser/edit.js'
import { parse, parseDocument } from '../dist/parser/index.js'
import { fixAll, subjectOf } from '../dist/parser/model.js'
import { loadConfig } from '../dist/parser/node.js'
import { makeInput, SHAPES, STYLES } from './inputs.mjs'
import { assertData, bytes, medians, ms, table } from './measure.mjs'
import { PARSERS } from './parsers.mjs'
import { realInputs } from './real-inputs.mjs'

/** A text as it is when read from a file, and not a rope of its parts. */
const flat = (text) => Buffer.from(text).toString()

/** A task that parses the inputs, once it is seen to give the right data. */
async function taskOf(name, inputs) {
  const read = await PARSERS[name].load()
  const texts = []
  for (const input of inputs) {
    texts.push(flat(await PARSERS[name].write(input)))
    assertData(read(texts.at(-1)), input.data, name)
  }
  return () => texts.map((text) => read(text))
}

export async function peers() {
  const names = Object.keys(PARSERS)
  const row = table('Warm parse time', ['Input', 'Size', ...names, 'mdconfig ÷ js-yaml 4'])
  const generated = STYLES.map((style) => [`generated, ${style}`, [makeInput(style, 15_000)]])
  for (const [label, inputs] of [...Object.entries(await realInputs()), ...generated]) {
    const tasks = {}
    for (const name of names) tasks[name] = await taskOf(name, inputs)
    const times = await medians(tasks, { seconds: 10 })
    const size = bytes(inputs.reduce((sum, { markdown }) => sum + markdown.length, 0))
    const ratio = (times.mdconfig / times['js-yaml 4']).toFixed(2)
    row([inputs.length > 1 ? `${inputs.length} ${label}` : label, size, ...Object.values(times).map(ms), ratio])
  }
}

export async function growth() {
  const folder = mkdtempSync(join(tmpdir(), 'mdconfig-bench-'))
  const plain = (size, shape) => flat(makeInput('plain', size, shape).markdown)
  const withText = (make, work) => (size) => {
    const text = make(size)
    return () => work(text)
  }
  const WORK = {
    ...Object.fromEntries(
      Object.keys(SHAPES).map((shape) => [`parse, ${shape}`, withText((size) => plain(size, shape), parse)]),
    ),
    'advice on every pair': withText(
      (size) => flat(plain(size).replace(/^(- [\w ]+: \w+)/gm, '$1 *not* so')),
      parseDocument,
    ),
    'a merge of every key'(size) {
      const path = join(folder, `${size}.config.md`)
      writeFileSync(path, `<!-- mdconfig environments=live -->\n\n${plain(size)}`)
      writeFileSync(path.replace(/md$/, 'live.md'), plain(size))
      return () => loadConfig(path, { environment: 'live' })
    },
    set: withText(plain, (text) => set(text, ['one more'], 'value')),
    'a fix on every pair': withText(
      (size) => flat(plain(size).replace(/^(- [\w ]+): (?=[a-z]+$)/gm, '$1:')),
      (text) => fixAll(text, subjectOf('').read),
    ),
  }
  // Both sizes lie past the limit up to which each fix is tried.
  const sizes = [60_000, 600_000]
  const row = table('Growth', ['Work', ...sizes.map(bytes), 'Step'])
  for (const [name, taskAt] of Object.entries(WORK)) {
    const [small, large] = Object.values(
      await medians(Object.fromEntries(sizes.map((size) => [size, taskAt(size)])), { seconds: 3 }),
    )
    row([name, ms(small), ms(large), `${(large / small).toFixed(1)}×`])
  }
  rmSync(folder, { recursive: true })
}
