// The floor for live readers: the same streams and writes, with no database and no framework.
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'

const rooms = new Map()
const commits = []
const event = (message) => `data: ${JSON.stringify(message)}\n\n`

const server = createServer(async (request, response) => {
  const query = new URL(request.url, 'http://bare').searchParams
  if (!rooms.has(query.get('room'))) rooms.set(query.get('room'), [])
  const readers = rooms.get(query.get('room'))

  if (request.method === 'POST') {
    const value = await json(request)
    commits.push([value.id, performance.timeOrigin + performance.now()])
    const change = event({ key: value.id, value, headers: { operation: 'insert', txids: [1] } })
    const events = change + event({ headers: { control: 'up-to-date' } })
    for (const reader of readers) reader.write(events)
    response.end('{"txid":1}')
  } else if (query.has('live')) {
    readers.push(response)
    response.write(': open\n\n')
  } else {
    response.end('[]')
  }
})
server.listen({ port: 0, host: '127.0.0.1', backlog: 2000 }, () =>
  process.send(server.address().port),
)
process.on('message', () => process.send(commits))
