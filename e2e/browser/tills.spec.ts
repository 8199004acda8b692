import { violationsIn } from '../support/axe.ts'
import { expect, test } from '../support/fixtures.ts'

test.use({ viewport: { width: 1280, height: 720 } })

test('two offline tills lose a sale by row writes, and count each once by named writes', async ({
  lab,
}) => {
  const page = await lab.visit('only=3')
  const offline = page.getByRole('checkbox', { name: 'Offline' })
  // The lab's own controls have no say in the experiment, and it leaves them as they were.
  await offline.check()
  expect(lab.proxy.seen('files').filter(({ url }) => url.includes('tills-'))).toEqual([])
  await page.getByRole('link', { name: 'Two tills' }).click()

  const shop = (way) => page.getByRole('region', { name: `With a ${way} write` })
  async function show(way, tills, standings, stored) {
    await expect(shop(way).locator('.till b')).toHaveText(tills.map(String))
    await expect(shop(way).locator('.standing')).toHaveText(standings)
    await expect(shop(way).locator('.postgres')).toHaveText(`Postgres holds ${stored}`)
  }
  async function step(count) {
    await page.getByRole('button', { name: 'Next step' }).click()
    await expect(page.locator('[data-done="true"]')).toHaveCount(count, { timeout: 30_000 })
  }

  await show('named', [10, 10], ['In step', 'In step'], 10)
  await shop('row').getByRole('checkbox').check()
  await step(1)
  await step(2)
  for (const way of ['row', 'named']) await show(way, [9, 10], ['1 pending', 'In step'], 10)
  await step(3)
  for (const way of ['row', 'named']) await show(way, [9, 9], ['1 pending', '1 pending'], 10)

  const sales = () => lab.proxy.seen('writes').filter(({ url }) => url.includes('/mugs/sell'))
  let lost = 0
  lab.proxy.faults.writes = async (forward, { url }) => {
    const reply = await forward()
    return url.includes('/mugs/sell') && lost++ < 2 ? undefined : reply
  }
  await step(4)
  expect(sales().length).toBeGreaterThanOrEqual(4)
  await show('row', [9, 9], ['In step', 'In step'], 9)
  await show('named', [8, 8], ['In step', 'In step'], 8)
  await expect(shop('row')).toContainText(/No\..*A sale has vanished.*Not what you predicted/)
  await expect(shop('named')).toContainText('Yes. 2 sold, and 8 left')
  const room = new URL(sales()[0].url, lab.proxy.url).searchParams.get('room')
  expect(
    await lab.sql('SELECT remaining FROM mugs WHERE room IN ($1, $2) ORDER BY 1', room),
  ).toEqual([{ remaining: 8 }, { remaining: 9 }])

  await expect(page.locator('.outcome')).toBeInViewport({ ratio: 1 })
  await expect(page.locator('figure').last()).toContainText('defineWrite')
  await expect(page.locator('.experiment-menu [aria-current]')).toContainText('Two tills')
  expect(await violationsIn(page)).toEqual([])
  await lab.visit('only=3', page)
  await expect(offline).toBeChecked()
})
