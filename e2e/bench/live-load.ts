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

  function poll(header) {
    const position = `handle=${header('electric-handle')}&offset=${header('electric-offset')}`
    const query = `${position}&live=true&cursor=${header('electric-cursor') ?? ''}`
    socket.write(`GET ${path}&${query} HTTP/1.1\r\nHost: ${host}\r\n\r\n`)
  }

  let reply = ''
  socket.on('error', onError).on('data', (chunk) => {
    reply += chunk
    const start = reply.indexOf('\r\n\r\n') + 4
    const header = (name) => new RegExp(`\n${name}: (.*)`, 'i').exec(reply)?.[1]
    if (start < 4 || reply.length < start + Number(header('content-length'))) return
    if (!reply.startsWith('HTTP/1.1 200')) return onError(new Error(reply))

    for (const { value } of JSON.parse(reply.slice(start))) if (value) onWrite(value.id)
    poll(header)
    reply = ''
  })
  await once(socket, 'connect')
  poll((name) => headers.get(name))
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
