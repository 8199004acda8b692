import { existsSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { messageOf, Unusable } from './unusable.ts'

const STARTER: string = `// Start your app on a database that you can throw away, then: write-patterns check <this file>
export default {
  url: 'http://localhost:5173/',

  // What gets the faults, reads as well as writes: the start of a path or of a URL, or a list of them.
  api: '/api',

  // Makes one write that holds the text, and does not wait for it to be saved. \`page\` is Playwright's.
  async add(page, text) {
    const box = page.getByRole('textbox').first()
    await box.fill(text)
    await box.press('Enter')
  },

  // The texts on screen.
  shown: (page) => page.getByRole('listitem').allTextContents(),

  // The texts in the database, in the order stored, repeats included.
  async stored() {
    const response = await fetch('http://localhost:5173/api/todos')
    return (await response.json()).map((row) => row.title)
  },

  // Optional: to get past a login, and to try whether a late repeat brings a deleted row back.
  // signIn: (page) => page.getByRole('button', { name: 'Sign in' }).click(),
  // remove: (page, text) => page.getByRole('listitem').filter({ hasText: text }).getByRole('button').click(),

  // The command ends with 1 unless these hold.
  // expect: ['converges', 'instant', 'patient', 'once', 'ordered', 'durable', 'tabs', 'offline start'],
}
`

export async function writeStarter(path: string): Promise<void> {
  if (existsSync(path)) throw new Unusable(`${path} exists already. Name another file.`)
  await writeFile(path, STARTER, { flag: 'wx' }).catch((error: unknown) => {
    throw new Unusable(`Could not write ${path}: ${messageOf(error)}`)
  })
}
