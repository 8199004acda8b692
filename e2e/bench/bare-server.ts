// The floor for live readers: the same polls and writes, with no database and no framework.
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'

const rooms = new Map()
const commits = []

function answer(response, log, offset) {
  const body = `[${[...log.slice(offset), '{"headers":{"control":"up-to-date"}}']}]`
  response.writeHead(200, {
    'content-length': Buffer.byteLength(body),
    'electric-handle': '1',
    'electric-offset': log.length,
    'electric-cursor': '1',
  })
  response.end(body)
}

const server = createServer(async (request, response) => {
  const query = new URL(request.url, 'http://bare').searchParams
  if (!rooms.has(query.get('room'))) rooms.set(query.get('room'), { log: [], waiting: [] })
  const { log, waiting } = rooms.get(query.get('room'))

  if (request.method === 'POST') {
    const value = await json(request)
    commits.push([value.id, performance.timeOrigin + performance.now()])
    log.push(JSON.stringify({ key: value.id, value, headers: { operation: 'insert', txids: [1] } }))
    for (const wake of waiting.splice(0)) wake()
    return response.end('{"txid":1}')
  }
  const offset = query.get('offset') === 'now' ? log.length : Number(query.get('offset'))
  if (query.has('live') && offset === log.length) waiting.push(() => answer(response, log, offset))
  else answer(response, log, offset)
})
server.listen({ port: 0, host: '127.0.0.1', backlog: 2000 }, () =>
  process.send(server.address().port),
)
process.on('message', () => process.send(commits))
