import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { root } from '../support/folders.ts'

export interface Sample {
  page: string
  language: string
  code: string
}

/** A page's code blocks, including those inside a list. `page` is a path from the root. */
export async function samplesOf(page: string): Promise<Sample[]> {
  const text = await readFile(join(root, page), 'utf8')
  const blocks = [...text.matchAll(/^( *)```(\w*)\n(.*?)^\1```/gms)]
  return blocks.map(([, , language, code]) => ({ page, language, code }))
}
