import { PGlite } from '@electric-sql/pglite'
import type { ChangeSet, StorageBackend, StorageEntry } from '@electric-sql/pglite/memfs-frontend'
import { MemfsFrontendFS } from '@electric-sql/pglite/memfs-frontend'
import { type DBSchema, type IDBPDatabase, type IDBPObjectStore, openDB, unwrap } from 'idb'
import { NEWER, Unreadable } from '../install/install.ts'

/** A file is its size at `[path, HEAD]`, then its pages from `[path, 0]`. A folder has no size. */
interface PagesSchema extends DBSchema {
  pages: { key: [path: string, page: number]; value: Uint8Array | number | null }
}
type Store = IDBPObjectStore<PagesSchema, ['pages'], 'pages', 'readwrite'>

const PAGE_BYTES: number = 8192
const HEAD: number = -1
// Only Vite has an `env` here.
type Meta = { env?: { VITE_PGLITE_DATA_DIR?: string } }
const DATA_DIR_URL: string | undefined = (import.meta as Meta).env?.VITE_PGLITE_DATA_DIR

export async function openPGlite(name: string, url = DATA_DIR_URL): Promise<PGlite> {
  const upgrade = (fresh: IDBPDatabase<PagesSchema>): unknown => fresh.createObjectStore('pages')
  const db = await openDB<PagesSchema>(name, 1, { upgrade }).catch((error: Error) => {
    throw error.name === 'VersionError' ? new Unreadable(NEWER) : error
  })

  const isNew = !(await db.getKey('pages', IDBKeyRange.lowerBound([''])))
  // Without this file, PGlite would take the rest for an empty folder and write over it.
  if (!isNew && !(await db.get('pages', ['/PG_VERSION', 0])))
    throw new Unreadable('Its files are damaged, and were left as they are.')

  return PGlite.create({
    fs: new MemfsFrontendFS(pageStorage(db)),
    loadDataDir: isNew && url ? await readyMadeDataDir(url) : undefined,
    initDbStartParams: ['--wal-segsize=1'],
    // The files are in memory already, and the default of 128 MB is slow to clear at each start.
    startParams: [...PGlite.defaultStartParams, '-c', 'shared_buffers=8MB', '--wal_recycle=off'],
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

/**
 * Keeps Postgres's files in IndexedDB, a record for each page. PGlite's own `idb://` rewrites whole
 * files, and its OPFS storage is slow to open. Here a write stores a page or two, all or nothing.
 */
export function pageStorage(db: IDBPDatabase<PagesSchema>): StorageBackend {
  // Started now, so that it overlaps with compiling Postgres.
  const loading = readAll(db)

  return {
    init: async () => {},
    close: async () => db.close(),
    async *load(): AsyncIterable<StorageEntry> {
      yield* (await loading).splice(0)
    },
    async apply(changes: ChangeSet): Promise<void> {
      const transaction = db.transaction('pages', 'readwrite')
      const writing = write(transaction.store, changes).catch((error) => {
        // Left alone, IndexedDB would commit the pages that it has been given so far.
        if (!transaction.error) transaction.abort()
        throw error
      })
      await Promise.all([writing, transaction.done])
    },
  }
}

async function readAll(db: IDBPDatabase<PagesSchema>): Promise<StorageEntry[]> {
  const { store } = db.transaction('pages')
  const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()])
  const entries: StorageEntry[] = []
  let data = new Uint8Array()

  for (const [index, [path, page]] of keys.entries()) {
    const value = values[index]
    if (value instanceof Uint8Array) {
      data.set(value.subarray(0, data.length - page * PAGE_BYTES), page * PAGE_BYTES)
    } else {
      data = new Uint8Array(value ?? 0)
      entries.push(value === null ? { kind: 'dir', path } : { kind: 'file', path, data })
    }
  }
  return entries
}

async function write(store: Store, { ops, files }: ChangeSet): Promise<void> {
  // Its requests make no promises, since only the end of the transaction matters.
  const plain = unwrap(store)
  const deleteFrom = (path: string, page: number): unknown =>
    plain.delete(IDBKeyRange.bound([path, page], [path, Number.POSITIVE_INFINITY]))

  for (const { op, path } of ops) {
    if (op === 'mkdir') plain.put(null, [path, HEAD])
    else {
      deleteFrom(path, HEAD)
      plain.delete(IDBKeyRange.bound([`${path}/`], [`${path}/\uffff`]))
    }
  }
  for (const { path, size, truncate, chunks } of [...files.wal, ...files.data, ...files.control]) {
    plain.put(size, [path, HEAD])
    if (truncate) deleteFrom(path, Math.ceil(size / PAGE_BYTES))

    for (const { at, data } of chunks) {
      for (let page = Math.floor(at / PAGE_BYTES); page * PAGE_BYTES < at + data.length; page++) {
        const start = page * PAGE_BYTES - at
        const part = data.subarray(Math.max(start, 0), start + PAGE_BYTES)
        const bytes = new Uint8Array(Math.min(PAGE_BYTES, size - page * PAGE_BYTES))
        // Postgres nearly always writes whole pages. When it does not, the rest of the page stays.
        const before = part.length < bytes.length && (await store.get([path, page]))
        if (before instanceof Uint8Array) bytes.set(before.subarray(0, bytes.length))
        bytes.set(part, Math.max(-start, 0))
        plain.put(bytes, [path, page])
      }
    }
  }
}
