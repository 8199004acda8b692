import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { root } from '../support/folders.ts'
import { measurePrices, pricesModule } from './prices.ts'
import { pagesWithTables } from './tables.ts'

const prices = await measurePrices()
await writeFile(join(root, 'shared/model/prices.ts'), pricesModule(prices))
for (const { path, expected } of await pagesWithTables(prices)) await writeFile(path, expected)
