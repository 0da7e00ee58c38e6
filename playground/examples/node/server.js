import { once } from 'node:events'
import { createServer } from 'node:http'
import config from './server.config.md'

const server = createServer((request, response) => {
  const route = config.routes.find(({ path }) => path === request.url)
  response.writeHead(route?.status ?? 404).end(route?.text)
})
await once(server.listen(config.server), 'listening')

// Ask it once and stop, so that the example ends by itself.
const { port } = Object(server.address())
const response = await fetch(`http://${config.server.host}:${port}/health`)
console.log(config)
console.log(`GET /health: ${response.status} ${await response.text()}`)
server.close()
