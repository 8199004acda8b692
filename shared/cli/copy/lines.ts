import type { Lines } from '@write-patterns/model/price'
import { isCore } from './core.ts'
import type { Item } from './registry.ts'

/** Every line of every file, with comments and blank lines. */
export function linesOf({ name, files }: Item): Lines {
  const lines: Lines = { owned: 0, core: 0 }
  for (const { path, content } of files)
    lines[isCore(name, path) ? 'core' : 'owned'] += content.split('\n').length - 1
  return lines
}
