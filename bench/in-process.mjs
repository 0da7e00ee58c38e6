import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { stringify } from 'yaml'
import { set } from '../dist/parser/edit.js'
import { parse, parseDocument } from '../dist/parser/index.js'
import { createEditorDocument, fixAll } from '../dist/parser/model.js'
import { loadConfig } from '../dist/parser/node.js'
import { makeInput, SHAPES, STYLES } from './inputs.mjs'
import { assertData, bytes, medians, ms, table } from './measure.mjs'
import { PARSERS } from './parsers.mjs'
import { realInputs } from './real-inputs.mjs'
import { makeSettings, settingsPage } from './settings-input.mjs'

/** About that of a row in the settings table. */
const ROW_LENGTH = 80

/** A text as it is when read from a file, and not a rope of its parts. */
const flat = (text) => Buffer.from(text).toString()

/** A task that makes a module of each input, once that is seen to give the right data. */
async function taskOf(name, inputs) {
  const toModule = await PARSERS[name].load()
  const texts = []
  for (const input of inputs) {
    texts.push(flat(await PARSERS[name].write(input)))
    const module = await import(`data:text/javascript,${encodeURIComponent(toModule(texts.at(-1)))}`)
    assertData(module.default, input.data, name)
  }
  // A bundler reads the whole source, which flattens a string that was built by appending.
  return () => texts.map((text) => toModule(text).charCodeAt(0))
}

export async function peers() {
  const names = Object.keys(PARSERS)
  const header = ['Input', 'Size', ...names, 'our `parse`', 'mdconfig ÷ js-yaml 4']
  const row = table('From text to module, in a warm process', header)
  const generated = STYLES.map((style) => [`generated, ${style}`, [makeInput(style, 15_000)]])
  for (const [label, inputs] of [...Object.entries(await realInputs()), ...generated]) {
    const pages = inputs.map(({ markdown }) => flat(markdown))
    const tasks = { parse: () => pages.map((page) => parse(page)) }
    for (const name of names)
      if (!inputs.some((input) => PARSERS[name].cannotHold?.(input))) tasks[name] = await taskOf(name, inputs)
    const times = await medians(tasks, { seconds: 10, warmUp: 10 })
    row([
      inputs.length > 1 ? `${inputs.length} ${label}` : label,
      bytes(pages.join('').length),
      ...[...names, 'parse'].map((name) => (name in times ? ms(times[name]) : 'cannot hold it')),
      (times.mdconfig / times['js-yaml 4']).toFixed(2),
    ])
  }
}

export async function growth() {
  const toModule = await PARSERS.mdconfig.load()
  const folder = mkdtempSync(join(tmpdir(), 'mdconfig-bench-'))
  const plain = (size, shape) => flat(makeInput('plain', size, shape).markdown)
  const withText = (make, work) => (size) => {
    const text = make(size)
    return () => work(text)
  }
  const WORK = {
    ...Object.fromEntries(
      Object.keys(SHAPES).map((shape) => [`compile, ${shape}`, withText((size) => plain(size, shape), toModule)]),
    ),
    'compile, a settings table': withText((size) => flat(settingsPage(makeSettings(size / ROW_LENGTH))), toModule),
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
    'a YAML override of every key, at a fifth of each size'(size) {
      const path = join(folder, `${size}-overridden.config.md`)
      // A YAML override may have at most 512 KiB.
      const { markdown, data } = makeInput('plain', size / 5, 'one list')
      writeFileSync(path, `<!-- mdconfig overrides=./${size}.yaml -->\n\n${markdown}`)
      writeFileSync(join(folder, `${size}.yaml`), stringify(data))
      return () => loadConfig(path)
    },
    set: withText(plain, (text) => set(text, ['one more'], 'value')),
    'a fix on every pair': withText(
      (size) => flat(plain(size).replace(/^(- [\w ]+): (?=[a-z]+$)/gm, '$1:')),
      (text) => fixAll(text, createEditorDocument('').read),
    ),
  }
  // Both sizes lie past the limit up to which each fix is tried, and past what V8's young generation holds.
  const sizes = [200_000, 2_000_000]
  const row = table('Growth', ['Work', ...sizes.map(bytes), 'Step'])
  for (const [name, taskAt] of Object.entries(WORK)) {
    const [small, large] = Object.values(
      await medians(Object.fromEntries(sizes.map((size) => [size, taskAt(size)])), { seconds: 3 }),
    )
    row([name, ms(small), ms(large), `${(large / small).toFixed(1)}×`])
  }
  rmSync(folder, { recursive: true })
}
