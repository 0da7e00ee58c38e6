import { once } from 'node:events'
import { createServer } from 'node:http'
import config from './server.config.md'

const authorization = `Bearer ${config.admin.token}`
const server = createServer((request, response) => {
  const route = config.routes.find(({ path }) => path === request.url)
  const isAdmin = config.admin.token && request.headers.authorization === authorization
  if (route?.guarded && !isAdmin) response.writeHead(401).end('no entry')
  else response.writeHead(route?.status ?? 404).end(route?.text)
})
await once(server.listen(config.server), 'listening')

// Ask it a few times and stop, so that the example ends by itself. The log hides the secret.
console.log(config)
const { port } = Object(server.address())
for (const { path, headers } of [
  { path: '/health' },
  { path: '/admin' },
  { path: '/admin', headers: { authorization } },
]) {
  const response = await fetch(`http://${config.server.host}:${port}${path}`, { headers })
  console.log(`GET ${path}${headers ? ' with the token' : ''}: ${response.status} ${await response.text()}`)
}
server.close()
