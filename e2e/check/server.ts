import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'

const PAGE = '<form><input></form><ul></ul><script type="module" src="/page.js"></script>'
const WORKER = `onmessage = ({ data: { url, body } }) => {
  const request = new XMLHttpRequest()
  request.open('PUT', url)
  request.onloadend = () => postMessage(request.status)
  request.send(body)
}`
const FILES = {
  '/': ['text/html', PAGE],
  '/page.js': ['text/javascript', readFileSync(new URL('page.js', import.meta.url))],
  '/worker.js': ['text/javascript', WORKER],
}

function frameOf(json: string) {
  const body = Buffer.from(json)
  const length = body.length < 126 ? [body.length] : [126, body.length >> 8, body.length & 255]
  return Buffer.concat([Buffer.from([0x81, ...length]), body])
}

/** The texts of masked WebSocket frames, which on loopback arrive whole. */
function* textsOf(frames: Buffer) {
  while (frames[0] === 0x81) {
    const isLong = (frames[1] & 127) === 126
    const [start, length] = isLong ? [8, frames.readUInt16BE(2)] : [6, frames[1] & 127]
    const mask = frames.subarray(start - 4, start)
    yield `${frames.subarray(start, start + length).map((byte, index) => byte ^ mask[index % 4])}`
    frames = frames.subarray(start + length)
  }
}

/** The small app's server, on two ports. It starts with a row. */
export async function startSmallApp({ ignoresKeys = false } = {}) {
  const rows = [{ id: 'old', text: 'Already here' }]
  const keys = new Set()
  const readers = new Set<(json: string) => void>()

  function follow(connection, reader) {
    readers.add(reader)
    connection.on('error', () => {}).on('close', () => readers.delete(reader))
    reader(JSON.stringify(rows))
  }

  function apply({ key, id, text, isEdit }) {
    if (text.includes('#reject')) return 422
    if (keys.has(key) && !ignoresKeys) return 200
    keys.add(key)
    if (isEdit) rows.find((row) => row.id === id).text = text
    else rows.push({ id, text })
    for (const reader of readers) reader(JSON.stringify(rows))
    return 200
  }

  async function answer(request, response) {
    const path = request.url.split('?')[0]
    response.setHeader('Access-Control-Allow-Origin', '*')
    response.setHeader('Access-Control-Allow-Methods', 'PUT')
    if (FILES[path])
      return response.writeHead(200, { 'Content-Type': FILES[path][0] }).end(FILES[path][1])
    if (path === '/api/events') {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' })
      return follow(response, (json) => response.write(`retry: 200\ndata: ${json}\n\n`))
    }
    // As slow as hashing a password.
    if (path === '/api/login')
      return setTimeout(() => response.setHeader('Set-Cookie', 'user=ann; Path=/').end(), 500)
    if (!/POST|PUT/.test(request.method))
      return response.end(JSON.stringify(rows.map((row) => row.text)))
    const body = await text(request)
    response.writeHead(apply(JSON.parse(request.method === 'PUT' ? atob(body) : body))).end('{}')
  }

  function upgrade({ headers }, socket) {
    const accept = createHash('sha1')
      .update(`${headers['sec-websocket-key']}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`)
      .digest('base64')
    socket.write(
      `HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${accept}\r\n\r\n`,
    )
    follow(socket, (json) => socket.write(frameOf(json)))
    socket.on('end', () => socket.destroy())
    socket.on('data', (frames) => [...textsOf(frames)].map((json) => apply(JSON.parse(json))))
  }

  const servers = [0, 1].map(() => createServer(answer).on('upgrade', upgrade))
  for (const server of servers) await once(server.listen(0, '127.0.0.1'), 'listening')
  const [url, otherUrl] = servers.map((server) => `http://127.0.0.1:${server.address().port}`)
  const close = () => servers.map((server) => server.close().closeAllConnections())
  return { url, otherUrl, close }
}
