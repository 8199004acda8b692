import { writeFile } from 'node:fs/promises'
import { pagesWithTables } from './tables.ts'

for (const { path, expected } of await pagesWithTables()) await writeFile(path, expected)
