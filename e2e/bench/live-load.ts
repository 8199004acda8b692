// Live readers and a steady writer. They share the machine with the server under test, so the
// readers use bare sockets: with Node's HTTP client, their own pauses to collect garbage were the p99.
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'

const [ROOMS, READERS, WRITES_PER_SECOND] = [50, 1000, 100]

const now = () => performance.timeOrigin + performance.now()

/** Follows a room from its present end, and calls `onWrite` with each new row's id. */
async function follow(url, room, onWrite, onError) {
  const { host, hostname, port } = new URL(url)
  const path = `/api/shapes/todos?room=${room}`
  const { headers } = await fetch(`${url}${path}&offset=now`)
  const socket = connect({ host: hostname, port, noDelay: true }).setEncoding('latin1')

  function listen(handle, offset) {
    const query = `handle=${handle}&offset=${offset}&live=true&live_sse=true`
    socket.write(`GET ${path}&${query} HTTP/1.1\r\nHost: ${host}\r\n\r\n`)
  }
  let offset = headers.get('electric-offset')
  let unfinished = ''

  // HTTP's own framing comes on lines of its own, since an event this small is never split.
  socket.on('error', onError).on('data', (chunk) => {
    const lines = (unfinished + chunk).split('\n')
    unfinished = lines.pop()
    for (const line of lines) {
      if (/^HTTP\/1.1 (?!200)/.test(line)) onError(new Error(line))
      if (line === '0\r') listen(headers.get('electric-handle'), offset)
      const message = line.startsWith('data:') && JSON.parse(line.slice(5))
      if (!message?.value) continue
      offset = `${message.headers.lsn}_${message.headers.op_position}`
      onWrite(message.value.id)
    }
  })
  await once(socket, 'connect')
  listen(headers.get('electric-handle'), offset)
  return socket
}

export async function startLiveLoad(url) {
  const rooms = Array.from({ length: ROOMS }, () => randomUUID())
  // With a timeout, the agent drops an idle socket before the server does.
  const agent = new Agent({ keepAlive: true, timeout: 60_000 })
  const errors = []
  const sockets = []
  let arrivals = new Map()

  for (let index = 0; index < READERS; index++) {
    const onWrite = (id) => arrivals.get(id).push(now())
    sockets.push(await follow(url, rooms[index % ROOMS], onWrite, (error) => errors.push(error)))
  }

  function write(index) {
    const id = randomUUID()
    const options = { agent, method: 'POST', headers: { 'Content-Type': 'application/json' } }
    arrivals.set(id, [])
    request(`${url}/api/todos?room=${rooms[index % ROOMS]}`, options, (reply) => reply.resume())
      .on('error', (error) => errors.push(error))
      .end(JSON.stringify({ id, title: `Write ${index}` }))
  }

  return {
    /** Gives the times at which each write arrived, and fails unless it reached all its readers. */
    async writeFor(seconds) {
      arrivals = new Map()
      const start = performance.now()
      for (let index = 0; index < seconds * WRITES_PER_SECOND; index++) {
        await sleep(Math.max(0, start + (index * 1000) / WRITES_PER_SECOND - performance.now()))
        write(index)
      }
      const short = () => [...arrivals.values()].filter(({ length }) => length !== READERS / ROOMS)
      for (let waited = 0; waited < 300 && short().length > 0; waited++) await sleep(100)
      if (errors.length > 0 || short().length > 0) {
        throw new Error(`${short().length} writes missed a reader`, { cause: errors[0] })
      }
      return arrivals
    },
    stop() {
      for (const socket of [agent, ...sockets]) socket.destroy()
    },
  }
}
