import { PGlite } from '@electric-sql/pglite'
import { MemfsFrontendFS } from '@electric-sql/pglite/memfs-frontend'
import { openDB } from 'idb'
import { NEWER, Unreadable } from '../install/install.ts'
import { type PagesSchema, pageStorage } from './pages.ts'

// Only Vite has an `env` here.
type Meta = { env?: { VITE_PGLITE_DATA_DIR?: string } }
const DATA_DIR_URL: string | undefined = (import.meta as Meta).env?.VITE_PGLITE_DATA_DIR

export async function openPGlite(name: string, url = DATA_DIR_URL): Promise<PGlite> {
  const db = await openDB<PagesSchema>(name, 1, {
    upgrade: (fresh) => void fresh.createObjectStore('pages'),
  }).catch((error: Error) => {
    throw error.name === 'VersionError' ? new Unreadable(NEWER) : error
  })

  const isNew = !(await db.getKey('pages', IDBKeyRange.lowerBound([''])))
  // Without this file, PGlite would take the rest for an empty folder and write over it.
  if (!isNew && !(await db.get('pages', ['/PG_VERSION', 0]))) {
    throw new Unreadable('Its files are damaged, and were left as they are.')
  }

  return PGlite.create({
    fs: new MemfsFrontendFS(pageStorage(db)),
    loadDataDir: isNew && url ? await readyMadeDataDir(url) : undefined,
    initDbStartParams: ['--wal-segsize=1'],
    // The files are in memory already, and the default of 128 MB is slow to clear at each start.
    startParams: [...PGlite.defaultStartParams, '-c', 'shared_buffers=8MB'],
  })
}

/** If the build provides one, it saves running initdb in the browser. */
async function readyMadeDataDir(url: string): Promise<Blob | undefined> {
  // A host may answer with its own page, even with a 200, or with an archive that it has unzipped.
  const body = await (await fetch(url)).blob()
  const unzipped = new Response(body.stream().pipeThrough(new DecompressionStream('gzip')))
  const tar = await unzipped.blob().catch(() => body)
  const isTar = (await tar.slice(257, 262).text()) === 'ustar'
  return isTar ? new Blob([tar], { type: 'application/x-tar' }) : undefined
}
