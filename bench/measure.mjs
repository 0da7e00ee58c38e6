import assert from 'node:assert/strict'

/**
 * A turn repeats a quick task for this long, and gives the mean. A single run would pay for collecting the previous
 * task's garbage, and a median of single runs would leave out the collection of a task's own.
 */
const TURN = 100

async function turn(task, length) {
  const start = performance.now()
  for (let runs = 1; ; runs++) {
    const result = task()
    if (result instanceof Promise) await result
    const time = performance.now() - start
    if (time >= length) return time / runs
  }
}

/**
 * The median time of each task in milliseconds. The tasks take turns, each round starting with the next, so that drift
 * hits all alike. Rounds go on until `seconds` have passed, after `warmUp` seconds of rounds that do not count.
 */
export async function medians(tasks, { seconds, warmUp = seconds / 5, leastRounds = 5, turnLength = TURN }) {
  const names = Object.keys(tasks)
  const play = async (least, limit) => {
    const times = Object.fromEntries(names.map((name) => [name, []]))
    for (let round = 0, end = performance.now() + limit * 1000; round < least || performance.now() < end; round++) {
      for (const index of names.keys()) {
        const name = names[(index + round) % names.length]
        times[name].push(await turn(tasks[name], turnLength))
      }
    }
    return times
  }
  await play(1, warmUp)
  const times = await play(leastRounds, seconds)
  return Object.fromEntries(names.map((name) => [name, median(times[name])]))
}

export const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1]

/** Prototypes differ between parsers, so the value goes through JSON. */
export function assertData(value, data, who) {
  assert.deepEqual(JSON.parse(JSON.stringify(value)), data, `${who} gives other data`)
}

export const ms = (time) => `${time < 100 ? time.toPrecision(time < 1 ? 2 : 3) : Math.round(time)} ms`
export const bytes = (size) => (size < 1e6 ? `${Math.round(size / 1e3)} KB` : `${size / 1e6} MB`)

/** Prints a Markdown table row by row, as the figures come. */
export function table(title, header) {
  const row = (cells) => console.log(`| ${cells.join(' | ')} |`)
  console.log(`\n## ${title}\n`)
  row(header)
  row(header.map(() => '---'))
  return row
}
