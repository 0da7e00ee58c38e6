import { type Connection, ErrorCodes, Message, type MessageStrategy, ResponseError } from 'vscode-languageserver/node'

const REFUSE = 'mdconfig/refuse'
const REFUSALS = {
  new: [ErrorCodes.ServerNotInitialized, 'Send initialize first.'],
  running: [ErrorCodes.InvalidRequest, 'The server is initialized already.'],
  ended: [ErrorCodes.InvalidRequest, 'The server has shut down. Send exit.'],
} as const

/** Refuses a request that comes out of turn, and drops such a notification. The protocol's library would serve both. */
export class Lifecycle implements MessageStrategy {
  phase: keyof typeof REFUSALS = 'new'

  handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isNotification(message) && this.phase !== 'running' && message.method !== 'exit') return
    if (!Message.isRequest(message) || this.phase === (message.method === 'initialize' ? 'new' : 'running'))
      return next(message)
    // A strategy cannot reply, so the request goes to a handler that does.
    const refused = { ...message, method: REFUSE }
    return next(refused)
  }

  listen(connection: Connection): void {
    connection.onRequest(REFUSE, () => {
      const [code, message] = REFUSALS[this.phase]
      return new ResponseError(code, message)
    })
  }
}
