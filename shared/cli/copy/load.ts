import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { Failure } from '../failure.ts'
import { builtPage, checkout } from '../locations.ts'
import { stampPath } from './core.ts'
import { CHOICES, wordFor } from './items.ts'
import { type Item, itemSchema, makeItem } from './registry.ts'
import { parseStamp, type Stamp } from './stamp.ts'

/** What the word after `add` stands for. */
export function choiceFor(what: string): string {
  const choice = CHOICES.find((each) => each === what || wordFor(each) === what)
  if (!choice) throw new Failure(`There is no "${what}" to add: choose 1, 2, 3, 4, server or once.`)
  return choice
}

export async function loadItem(name: string): Promise<Item> {
  if (checkout) return makeItem(checkout, name)
  return itemSchema.parse(JSON.parse(await readFile(join(builtPage, 'r', `${name}.json`), 'utf8')))
}

export function stampOf({ name, files }: Item): Stamp {
  const stamp = parseStamp(files.find(({ path }) => path === stampPath(name))?.content ?? '')
  if (!stamp) throw new Error(`The item "${name}" has no valid stamp.`)
  return stamp
}
