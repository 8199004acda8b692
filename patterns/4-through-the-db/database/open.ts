import { PGlite, type PGliteOptions } from '@electric-sql/pglite'
import { OpfsAhpFS } from '@electric-sql/pglite/opfs-ahp'

/** Opens the database where it already is. A new one goes to OPFS, which is far faster, if it can. */
export async function openPGlite(name: string): Promise<PGlite> {
  const inIndexedDb = { dataDir: `idb://${name}` }
  const stored = await indexedDB.databases()
  if (stored.some((database) => database.name === `/pglite/${name}`)) return open(inIndexedDb)

  const root = await navigator.storage?.getDirectory?.().catch(() => undefined)
  if (!root || !('createSyncAccessHandle' in FileSystemFileHandle.prototype))
    return open(inIndexedDb)

  // While this file exists the database is half made, and cannot yet hold anyone's writes.
  const marker = `${name}.creating`
  const folder = await root.getDirectoryHandle(name).catch(() => undefined)
  if (folder && !(await root.getFileHandle(marker).catch(() => undefined))) {
    await assertIntact(folder)
    return open({ fs: new OpfsAhpFS(name) })
  }

  await root.getFileHandle(marker, { create: true })
  if (folder) await root.removeEntry(name, { recursive: true })
  try {
    const loadDataDir = await readyMadeDataDir()
    // Every file must be opened ahead of need. The ready-made directory has under 400 of them.
    const fs = new OpfsAhpFS(name, { initialPoolSize: loadDataDir ? 480 : 1100 })
    const pg = await open({ fs, loadDataDir })
    await pg.syncToFs()
    await root.removeEntry(marker)
    return pg
  } catch (error) {
    // Safari has OPFS, but allows fewer open files than Postgres needs.
    if (error instanceof DOMException) return open(inIndexedDb)
    throw error
  }
}

function open(options: PGliteOptions): Promise<PGlite> {
  return new Promise((resolve, reject) => {
    // Some of PGlite's failures surface only here, while `create` waits for ever.
    addEventListener('unhandledrejection', (event) => reject(event.reason))
    PGlite.create(options).then(resolve, reject)
  })
}

/** If the build provides one, it saves running initdb in the browser. */
async function readyMadeDataDir(): Promise<Blob | undefined> {
  const url: string | undefined = import.meta.env.VITE_PGLITE_DATA_DIR
  const response = url ? await fetch(url) : undefined
  return response?.ok ? response.blob() : undefined
}

/** PGlite would take an unreadable index of its files for a new database, and write over it. */
async function assertIntact(folder: FileSystemDirectoryHandle): Promise<void> {
  try {
    const index = await (await folder.getFileHandle('state.txt')).getFile()
    JSON.parse((await index.text()).split('\n', 1)[0] ?? '')
  } catch {
    throw new Error('Its files are damaged, and were left as they are.')
  }
}
