import { isPermanent } from './core.ts'
import { read, refuseLinks } from './folder.ts'
import { hashOf } from './hashes.ts'
import type { Stamp } from './stamp.ts'

/** Paths in a copy, by what replacing its core would mean for them. */
export interface Survey {
  /** In the new core, and not yet as it has them. */
  outdated: string[]
  /** Only in the old core. */
  obsolete: string[]
  /** In the old core, and since changed or deleted. */
  edited: string[]
  /** The reader's, where the new core has a file. */
  inTheWay: string[]
}

export async function survey(folder: string, old: Stamp, next: Stamp): Promise<Survey> {
  const found: Survey = { outdated: [], obsolete: [], edited: [], inTheWay: [] }
  const before = new Map(Object.entries(old.files))
  const after = new Map(Object.entries(next.files))

  for (const path of new Set([...before.keys(), ...after.keys()])) {
    await refuseLinks(folder, path)
    const text = await read(folder, path)
    const hash = text === undefined ? undefined : hashOf(text)
    const [was, wanted] = [before.get(path), after.get(path)]
    const matches = (hashes?: string[]): boolean =>
      hashes ? hashes.some((each) => each === hash) : hash === undefined

    // An interrupted update leaves some files as the new core has them, which is no edit.
    if (matches(wanted) || (!wanted && isPermanent(path))) continue
    found[wanted ? 'outdated' : 'obsolete'].push(path)
    if (!matches(was)) found[was ? 'edited' : 'inTheWay'].push(path)
  }
  return found
}
