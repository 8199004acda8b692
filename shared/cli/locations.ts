import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const here: string = fileURLToPath(new URL('.', import.meta.url))

/** The repository's root. Undefined in the installed package, where this code is one bundle. */
export const checkout: string | undefined = existsSync(join(here, 'main.ts'))
  ? join(here, '../..')
  : undefined

/** The production build of the page, with the registry items in `r/`. */
export const builtPage: string = checkout ? join(checkout, 'dist/page') : join(here, 'page')
