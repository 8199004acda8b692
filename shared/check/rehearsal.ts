import { type App, listFrom, stored } from './app.ts'
import { type Device, startDevice } from './device.ts'
import type { Carrier, Network, Try } from './network/network.ts'
import type { Tab } from './tab.ts'
import { count, newText } from './texts.ts'
import { Unusable } from './unusable.ts'
import { until } from './waiting.ts'

/** Proves the file on a good network, so that a broken file never reads as a broken app. */
export async function rehearse(app: App): Promise<App> {
  await stored(app)
  const [writer, reader] = [await startDevice(app), await startDevice(app)]
  try {
    return await rehearseOn(app, writer, reader)
  } catch (error) {
    const hosts = [...writer.network.refusedHosts].join(', ')
    if (!(error instanceof Unusable) || !hosts) throw error
    throw new Unusable(
      `${error.message}\nThe page was kept from reaching ${hosts}. If it needs a host, name it with --allow-host.`,
    )
  } finally {
    await Promise.all([writer.close(), reader.close()])
  }
}

async function rehearseOn(app: App, writer: Device, reader: Device): Promise<App> {
  const tab = await writer.open()
  // In neither alphabetical order, so that a `stored` that sorts by text is found out.
  const [low, middle, high] = [newText(), newText(), newText()].sort() as [string, string, string]
  const texts = [middle, high, low]
  const before = writer.network.tries.length
  const durations: number[] = []
  for (const text of texts) {
    const start = performance.now()
    await tab.add(text)
    if (!(await until(app.wait, async () => (await stored(app)).includes(text))))
      throw new Unusable(
        `On a good network, \`add\` wrote "${text}", but \`stored\` did not return it within ${app.wait} s. Check both, or raise limits.wait.`,
      )
    durations.push((performance.now() - start) / 1000)
    // A form may ignore the next write until this one is back.
    await tab.shows([text], app.quiet)
  }
  const carrier = carrierOf(app, writer.network, writer.network.tries.slice(before), low)

  const all = (await stored(app)).filter((text) => texts.includes(text))
  if (all.length > texts.length)
    throw new Unusable(
      'On a good network, `stored` returned a text twice after one `add`. `add` must make exactly one write.',
    )
  if (all.join() !== texts.join())
    throw new Unusable(
      '`stored` must return the texts in the order stored, oldest first. Three writes, made one by one on a good network, came back in another order.',
    )

  const start = performance.now()
  const other = await reader.visit()
  const loads = await other.shows(texts)
  const loading = loads ? (performance.now() - start) / 1000 : 0
  await proveShown(app, loads ? other : tab, texts)
  await proveChanges(app, loads ? other : tab, middle, high)

  // A slow app or a busy machine gets longer limits. The first write may have waited for the page to start.
  const pace = Math.min(...durations)
  return {
    ...app,
    carrier,
    landmark: loads ? low : undefined,
    listeners: new Set(
      [writer, reader].flatMap(({ network }) => [...network.bypassed.sent.values()]),
    ),
    wait: Math.round(app.wait + 3 * (loading + pace)),
    quiet: app.quiet + 2 * pace,
  }
}

async function proveShown(app: App, tab: Tab, texts: string[]): Promise<void> {
  const shown = await listFrom(app, 'shown', () => app.file.shown(tab.page))
  for (const text of texts) {
    if (count(shown, text) === 0)
      throw new Unusable(
        `On a good network, "${text}" was stored, but \`shown\` did not return it, even on a newly opened page.`,
      )
    if (count(shown, text) > 1)
      throw new Unusable(
        `On a good network, \`shown\` returned "${text}" more than once. It must return one text for each row.`,
      )
  }
}

async function proveChanges(app: App, tab: Tab, edited: string, removed: string): Promise<void> {
  const { edit, remove } = app.file
  if (edit) {
    const text = newText()
    await tab.act('edit', (page) => edit(page, edited, text))
    if (!(await until(app.wait, async () => (await stored(app)).includes(text))))
      throw new Unusable(
        `On a good network, \`edit\` changed "${edited}" to "${text}", but \`stored\` did not return that within ${app.wait} s.`,
      )
    await tab.shows([text], app.quiet)
  }
  if (remove) {
    await tab.act('remove', (page) => remove(page, removed))
    if (!(await until(app.wait, async () => !(await stored(app)).includes(removed))))
      throw new Unusable(
        `On a good network, \`remove\` was given "${removed}", but \`stored\` still returned it after ${app.wait} s. If the page asks with confirm(), \`remove\` must accept the dialog.`,
      )
  }
}

function carrierOf(app: App, network: Network, tries: Try[], text: string): Carrier {
  const took = (carrier: Carrier): boolean =>
    tries.filter((each) => each.carrier === carrier).length >= 3
  if (took('text')) return 'text'
  const elsewhere = network.bypassed.sent.get(text)
  if (!elsewhere && took('socket')) return 'socket'
  if (!elsewhere && took('method')) return 'method'
  throw new Unusable(
    `No write passed through \`api\` (${app.file.api.join(', ')}), so none could be given a fault.${elsewhere ? ` The page sent its write to ${elsewhere}.` : ''}`,
  )
}
