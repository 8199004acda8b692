import { isCore, stampPath } from './core.ts'
import { has, read, remove } from './folder.ts'
import { loadItem, stampOf } from './load.ts'
import type { Item } from './registry.ts'
import { printList } from './report.ts'
import { parseStamp } from './stamp.ts'
import { survey } from './survey.ts'

/** Before `item` overwrites another copy, removes the unedited files that only the old core had. */
export async function clearLeftovers(folder: string, item: Item): Promise<void> {
  const old = parseStamp((await read(folder, stampPath(item.name))) ?? '')
  if (!old) return
  const { obsolete, edited, inTheWay } = await survey(folder, old, stampOf(item))
  for (const path of obsolete) if (!edited.includes(path)) await remove(folder, path)

  const left = obsolete.filter((path) => edited.includes(path))
  for (const { path } of (await loadItem(old.item)).files) {
    const isReplaced = item.files.some((file) => file.path === path)
    if (!isCore(old.item, path) && !isReplaced && (await has(folder, path))) left.push(path)
  }
  printList('These files of yours are overwritten by files of the new core:', inTheWay)
  printList('These stay from the earlier copy, and may need its core. Delete or adapt them:', left)
}
