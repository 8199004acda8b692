// What `pnpm check` is given. PEER_URL is one app's page, with its room.
const url = new URL(process.env.PEER_URL ?? '')

export default {
  url: url.href,
  api: '/api',
  async add(page, text) {
    await page.getByLabel('New todo').fill(text)
    await page.keyboard.press('Enter')
  },
  shown: (page) => page.getByRole('listitem').allTextContents(),
  refused: (text) => `${text} #reject`,
  async stored() {
    const response = await fetch(new URL(`/api/list${url.search}`, url))
    return (await response.json()).map(({ title }) => title)
  },
}
