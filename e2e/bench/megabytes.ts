import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

export async function heapMegabytes({ page, context }) {
  const session = await context.newCDPSession(page)
  await session.send('HeapProfiler.collectGarbage')
  return (await session.send('Runtime.getHeapUsage')).usedSize / 2 ** 20
}

/** In the page and in its workers. An idle browser does the same by itself, in its own time. */
export async function collectGarbage({ page, context }) {
  const session = await context.newCDPSession(page)
  await session.send('HeapProfiler.collectGarbage')
  const { targetInfos } = await session.send('Target.getTargets')
  for (const { targetId } of targetInfos.filter(({ type }) => type === 'worker')) {
    const { sessionId } = await session.send('Target.attachToTarget', { targetId })
    const answered = new Promise((heard) => session.once('Target.receivedMessageFromTarget', heard))
    const message = JSON.stringify({ id: 1, method: 'HeapProfiler.collectGarbage' })
    await session.send('Target.sendMessageToTarget', { sessionId, message })
    await answered
  }
}

/** No page's heap includes PGlite, so this is all that the tab's process holds. It needs `ps`. */
export async function processMegabytes({ context }) {
  const session = await context.browser().newBrowserCDPSession()
  const { processInfo } = await session.send('SystemInfo.getProcessInfo')
  await session.detach()
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id)
  const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', ids.join()])
  return Math.max(...stdout.split('\n').map(Number)) / 1024
}
