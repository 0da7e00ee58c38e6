import { makeInput, SHAPES, SIZES, STYLES } from './inputs.mjs'
import { assertData, bytes, medians, ms, table } from './measure.mjs'
import { PARSERS } from './parsers.mjs'

/** A task that parses the input, once it is seen to give the right data. */
async function taskOf(name, input) {
  const parse = await PARSERS[name].load()
  const text = Buffer.from(await PARSERS[name].write(input)).toString()
  assertData(parse(text), input.data, name)
  return () => parse(text)
}

export async function peers() {
  const names = Object.keys(PARSERS)
  const row = table('Warm parse time', ['Style', 'Size', ...names, 'mdconfig ÷ js-yaml'])
  for (const style of STYLES) {
    for (const size of SIZES) {
      const input = makeInput(style, size)
      const tasks = {}
      for (const name of names)
        if (PARSERS[name].styles?.includes(style) ?? true) tasks[name] = await taskOf(name, input)
      const times = await medians(tasks, { seconds: 10 })
      const cells = names.map((name) => (name in times ? ms(times[name]) : '–'))
      row([style, bytes(size), ...cells, (times.mdconfig / times['js-yaml']).toFixed(2)])
    }
  }
}

export async function growth() {
  const sizes = SIZES.slice(1)
  const row = table('Growth', ['Style', 'Shape', ...sizes.map(bytes), 'First step', 'Second step'])
  for (const style of STYLES) {
    for (const shape of Object.keys(SHAPES)) {
      const tasks = {}
      for (const size of sizes) tasks[size] = await taskOf('mdconfig', makeInput(style, size, shape))
      const [a, b, c] = Object.values(await medians(tasks, { seconds: 4 }))
      row([style, shape, ms(a), ms(b), ms(c), `${(b / a).toFixed(1)}×`, `${(c / b).toFixed(1)}×`])
    }
  }
}
