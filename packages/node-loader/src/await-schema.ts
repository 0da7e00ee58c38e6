const ANSWER_FD = 3

/**
 * A hook that serves `require()` cannot wait for an asynchronous schema. So a child process does the work, by
 * calling the function `name` of the module `core`. The answer has a separate pipe, because a schema may print.
 */
export function askChild<Answer>(core: string, name: string, request: { path: string }, env = process.env): Answer {
  const { spawnSync } = process.getBuiltinModule('node:child_process')
  const { serialize, deserialize } = process.getBuiltinModule('node:v8')
  const script = ['--input-type=commonjs', '--eval', `require(process.argv[1]).${name}()`, core]
  const { output, error } = spawnSync(process.execPath, script, {
    input: serialize(request),
    env,
    stdio: ['pipe', 'inherit', 'inherit', 'pipe'],
    maxBuffer: Number.POSITIVE_INFINITY,
  })
  const answer = output?.[ANSWER_FD]
  if (!answer?.length) throw error ?? new Error(`mdconfig: the schema of ${request.path} ended without a result`)
  const settled: PromiseSettledResult<Answer> = deserialize(answer)
  if (settled.status === 'rejected') throw settled.reason
  return settled.value
}

export async function answerWith<Request>(work: (request: Request) => Promise<unknown>): Promise<void> {
  const { readFileSync, createWriteStream } = process.getBuiltinModule('node:fs')
  const { serialize, deserialize } = process.getBuiltinModule('node:v8')
  const [settled] = await Promise.allSettled([work(deserialize(readFileSync(0)))])
  // A schema may have left a connection open.
  createWriteStream('', { fd: ANSWER_FD }).end(serialize(settled), () => process.exit())
}
