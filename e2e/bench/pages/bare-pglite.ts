import { PGlite } from '@electric-sql/pglite'

const pg = await PGlite.create('opfs-ahp://bare')
await pg.query('SELECT 1')
postMessage('open')
