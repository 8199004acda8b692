import { once } from 'node:events'
import { createServer, type Server } from 'node:net'
import { codeOf, Failure } from './failure.ts'

/** `variable` is the setting that chose the port. */
export async function listen(
  server: Server,
  port: number,
  host: string,
  variable: string,
): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening')
  } catch (error) {
    if (codeOf(error) === 'EADDRINUSE') {
      throw new Failure(
        `Port ${port} is in use: stop what uses it, or set ${variable} to a free port.`,
      )
    }
    if (codeOf(error) === 'EACCES') {
      throw new Failure(`You may not open port ${port}: set ${variable} to one above 1024.`)
    }
    throw new Failure(`${host} is not an address of this computer: change or unset HOST.`)
  }
}

export async function assertFree(port: number, variable: string): Promise<void> {
  const probe = createServer()
  await listen(probe, port, '127.0.0.1', variable)
  await once(probe.close(), 'close')
}
