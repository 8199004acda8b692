import { join } from 'node:path'
import { type App, stored } from './app.ts'
import { type Device, startDevice } from './device.ts'
import type { Network } from './network/network.ts'
import { type Finding, no, type PromiseName, untried } from './promises.ts'
import type { Tab } from './tab.ts'
import { count, newText } from './texts.ts'
import { messageOf } from './unusable.ts'
import { until } from './waiting.ts'

/** What a scenario plays on. It shares only the server with the others. */
export interface Scene {
  app: App
  device: Device
  network: Network
  otherDevice(): Promise<Device>
  text(): string
  /** Whether these all come to be stored. */
  arrive(texts: string[], seconds?: number): Promise<boolean>
  /** Whether the page comes to try sending this. */
  isTried(text: string): Promise<boolean>
  /** Makes a write and waits until it is stored, by when all that was queued before it has gone. */
  barrier(tab: Tab): Promise<void>
}

export interface Scenario {
  promise: PromiseName
  /** Follows "After", as in "a lost reply". */
  title: string
  /** Others' writes would make the page read again, and hide that it had stopped. */
  isAlone?: boolean
  /** It plays only if this is true. */
  needs?(app: App): unknown
  play(scene: Scene): Promise<Finding>
}

export type Findings = [PromiseName, Finding][]

/** A write that any scenario leaves stored twice counts against `once`, and against nothing else. */
export async function play(app: App, scenario: Scenario, folder: string): Promise<Findings> {
  const device = await startDevice(app)
  const devices = [device]
  const texts: string[] = []
  const scene: Scene = {
    app,
    device,
    network: device.network,
    async otherDevice() {
      const other = await startDevice(app)
      devices.push(other)
      return other
    },
    text() {
      const text = newText()
      texts.push(text)
      return text
    },
    arrive: (wanted, seconds = app.wait) =>
      until(seconds, async () => {
        const all = await stored(app)
        return wanted.every((text) => all.includes(text))
      }),
    isTried: (text) => until(app.wait, () => device.network.tries.some((each) => each.holds(text))),
    async barrier(tab) {
      const text = scene.text()
      if (await tab.offer(text)) await scene.arrive([text])
    },
  }

  try {
    const finding = await scenario
      .play(scene)
      .catch((error: unknown) =>
        untried(`Could not try ${scenario.title}. ${messageOf(error).split('\n')[0]}`),
      )
    // Some pages send a backlog, or their last words, to another address than a first try.
    const detour = texts
      .map((text) => device.network.bypassed.sent.get(text))
      .find((way) => way && !app.listeners?.has(way))
    const findings: Findings = [
      [
        scenario.promise,
        detour && finding.verdict === 'yes'
          ? untried(
              `After ${scenario.title}, the page sent a write to ${detour}, which \`api\` does not cover.`,
            )
          : finding,
      ],
    ]
    // If the server has gone, this throws, and there are no verdicts.
    const all = await stored(app)
    const doubled = texts.find((text) => count(all, text) > 1)
    if (doubled) {
      const story = `After ${scenario.title}, the page sent a write again, and "${doubled}" is stored ${count(all, doubled) === 2 ? 'twice' : `${count(all, doubled)} times`}.`
      findings.push(['once', no(story)])
    }
    for (const [name, each] of findings.filter(([, { verdict }]) => verdict === 'no')) {
      const path = join(folder, `${name} ${scenario.title}.png`.replace(/[ ,']+/g, '-'))
      const picture = device.context.pages().at(-1)?.screenshot({ path, fullPage: true })
      if (await picture?.catch(() => undefined)) each.screenshot = path
    }
    return findings
  } finally {
    await Promise.all(devices.map((each) => each.close()))
  }
}
