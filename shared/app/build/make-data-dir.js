// Writes an empty PGlite data directory to the given file. It runs as a process of its own, because
// PGlite would hold the dev server's thread for seconds.
import { rename, writeFile } from 'node:fs/promises'
import { PGlite } from '@electric-sql/pglite'

const [file] = process.argv.slice(2)
const pg = await PGlite.create({ initDbStartParams: ['--wal-segsize=1'] })

// The templates are two thirds of the data, and the browser would load them at every start.
await pg.exec('UPDATE pg_database SET datistemplate = false')
for (const name of ['template0', 'template1']) await pg.exec(`DROP DATABASE ${name}`)
await pg.exec('CHECKPOINT')

const archive = await pg.dumpDataDir('gzip')
await writeFile(`${file}.${process.pid}`, Buffer.from(await archive.arrayBuffer()))
await rename(`${file}.${process.pid}`, file)
process.exit(0)
