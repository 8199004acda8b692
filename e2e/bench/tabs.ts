import { setTimeout as sleep } from 'node:timers/promises'

export const ROUND_TRIP = 100

/** Loads each tab, and waits out the compiling that follows. */
export async function warm(tabs) {
  for (const { load } of tabs) await load()
  await sleep(4000)
  return tabs
}

export function bareRoundTrip({ page }) {
  return page.evaluate(async () => {
    const start = performance.now()
    await (await fetch('/api/nothing')).text()
    return performance.now() - start
  })
}

/** Makes an even number of writes while offline: a tick, an add, a tick and so on. */
export async function writeMany({ page, subject }, count) {
  const prefix = `Queued at ${Date.now()}, number `
  await page.evaluate(
    async ([title, total]) => {
      const box = document.querySelector('[aria-label="New todo"]')
      for (let made = 2; made <= total; made += 2) {
        document.querySelector('li:last-child [type="checkbox"]').click()
        Object.assign(box, { value: title + made }).form.requestSubmit()
        await new Promise((resolve) => setTimeout(resolve))
      }
    },
    [prefix, count],
  )
  const timeout = 300_000
  // Pattern 1 shows nothing while offline.
  if (subject !== 1) await page.getByText(prefix + count).waitFor({ timeout })
  await page.locator(`[data-pending="${count}"]`).waitFor({ timeout })
}
