/** Give it to `spawn` as `detached`, so that `killTree` reaches the child's own children. */
export const CAN_DETACH = process.platform !== 'win32'

/** Windows has no process groups. There, Node's children end with it unless they are detached. */
export function killTree(child) {
  if (child.exitCode !== null || child.signalCode !== null) return
  if (CAN_DETACH) process.kill(-child.pid, 'SIGKILL')
  else child.kill()
}
