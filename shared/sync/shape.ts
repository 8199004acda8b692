import { createHash } from 'node:crypto'
import { EventEmitter } from 'node:events'
import pg from 'pg'
import type { Entry } from './entries.ts'
import { Log } from './log.ts'
import { commitEntries, snapshotMessage, type View } from './messages.ts'
import { inTransaction, isDenied, isVisible, type Snapshot, type TextRow } from './postgres.ts'
import type { Commit, Relation } from './replication.ts'
import { type Definition, InvalidRequest } from './request.ts'
import { schemaHeader } from './schema-header.ts'
import type { SyncSettings } from './settings.ts'
import { type Column, keyColumns, selectColumns, type Table, type TableColumn } from './table.ts'
import { type Filter, parseWhere } from './where.ts'

const FAR_AHEAD: number = 1_000_000

const SNAPSHOT_TEXT: pg.CustomTypesConfig = {
  getTypeParser: (oid: number) => (text: string) =>
    oid === pg.types.builtins.BOOL ? String(text === 't') : text,
}

/** One shape: a snapshot, joined to the stream. Emits `change` when it grows or is dropped. */
export class Shape extends EventEmitter {
  readonly handle: string
  readonly table: Table
  readonly filter: Filter | undefined
  readonly schemaHeader: string
  readonly log: Log
  dropped = false

  readonly #definition: Definition
  readonly #view: View
  readonly #pauseMs: number
  #pause: NodeJS.Timeout | undefined
  /** The columns whose type this shape relies on. */
  readonly #used: TableColumn[]
  /** The stream describes a table again only when it may have changed. */
  #lastFit: Relation | undefined
  #snapshot: Snapshot | undefined
  /** Commits that came by while the snapshot was being read. */
  #early: [xid: number, Entry[]][] | undefined = []

  constructor(identity: string, definition: Definition, table: Table, settings: SyncSettings) {
    super()
    this.setMaxListeners(0)
    const { where, params, replica } = definition
    const columns = selectColumns(table, definition.columns)
    const hash = createHash('sha256').update(identity).digest().readUInt32BE()

    this.handle = `${hash}-${Math.round((performance.timeOrigin + performance.now()) * 1000)}`
    this.table = table
    this.filter = where === undefined ? undefined : parseWhere(table, where, params)
    this.schemaHeader = schemaHeader(columns)
    this.log = new Log(settings.ELECTRIC_SHAPE_CHUNK_BYTES_THRESHOLD)
    this.#pauseMs = settings.SYNC_CHUNK_PAUSE
    this.#definition = definition
    this.#used = [...columns, ...(this.filter?.columns ?? [])]
    const names = columns.map(({ name }) => name).sort()
    this.#view = {
      relation: [table.schema, table.name],
      key: keyColumns(table),
      columns: names,
      replica,
    }
  }

  /** A clause that Postgres refuses must never join the query that filters for every shape. */
  async checkWhere(pool: pg.Pool): Promise<void> {
    if (this.filter) await pool.query(this.#select('0')).catch(blameWhere)
  }

  /** `missed` are the transactions that the stream delivered before this shape was listening. */
  async takeSnapshot(pool: pg.Pool, missed: number[]): Promise<void> {
    let read = await this.#read(pool)
    // A commit reaches the stream a moment before other connections can see it.
    while (!missed.every((xid) => isVisible(xid, read.snapshot))) read = await this.#read(pool)

    const end = JSON.stringify({ headers: { control: 'snapshot-end', ...read.snapshot } })
    this.log.setSnapshot([...read.rows.map((row) => snapshotMessage(this.#view, row)), end])
    const early = this.#early ?? []
    this.#snapshot = read.snapshot
    this.#early = undefined
    for (const [xid, entries] of early) this.#append(xid, entries)
  }

  /** `passing` holds the rows that are inside the where clause, if there is one. */
  receive(commits: Commit[], passing?: Set<TextRow>): void {
    if (passing?.size === 0) return
    for (const commit of commits) {
      const changes = commit.tables.get(this.table.oid) ?? []
      const entries = commitEntries(this.#view, commit, changes, (row) => passing?.has(row) ?? true)
      if (this.#early) this.#early.push([commit.xid, entries])
      else this.#append(commit.xid, entries)
    }
  }

  /** Whether the table, as it is now, still means what this shape's log says. */
  fits(relation: Relation): boolean {
    if (relation !== this.#lastFit && !this.#matches(relation)) return false
    this.#lastFit = relation
    return true
  }

  /** Resolves at the next change, after `milliseconds`, or when `client` emits `close`. */
  nextChange(milliseconds: number, client: EventEmitter): Promise<void> {
    return new Promise((resolve) => {
      if (this.dropped) return resolve()
      const done = (): void => {
        clearTimeout(timer)
        this.off('change', done)
        client.off('close', done)
        resolve()
      }
      const timer = setTimeout(done, milliseconds)
      this.on('change', done)
      client.on('close', done)
    })
  }

  drop(): void {
    this.dropped = true
    clearTimeout(this.#pause)
    this.log.close()
    this.emit('change')
  }

  #matches({ schema, name, columns }: Relation): boolean {
    const same = (a: Column, b: Column): boolean =>
      a.name === b.name && a.typeOid === b.typeOid >>> 0 && a.typeMod === b.typeMod
    if (schema !== this.table.schema || name !== this.table.name) return false
    if (!this.#definition.columns && columns.length !== this.table.columns.length) return false
    return this.#used.every((used) => columns.some((column) => same(used, column)))
  }

  #append(xid: number, entries: Entry[]): void {
    if (this.#snapshot && isVisible(xid, this.#snapshot)) return
    // Ids wrap around, so the comparison must end before they can look old again.
    if (this.#snapshot && (xid - Number(this.#snapshot.xmax)) >> 0 > FAR_AHEAD)
      this.#snapshot = undefined
    for (const entry of entries) this.log.append(entry)
    if (entries.length === 0 || this.#pause) return
    // Electric takes a while to write a large transaction, and can be read meanwhile.
    if (this.#pauseMs > 0 && this.log.showsUncommitted)
      this.#pause = setTimeout(() => this.#commit(), this.#pauseMs)
    else this.#commit()
  }

  #commit(): void {
    this.#pause = undefined
    this.log.commit()
    this.emit('change')
  }

  #select(limit: '0' | 'ALL'): string {
    const columns = this.#view.columns.map(pg.escapeIdentifier)
    const where = this.filter?.sql ?? 'true'
    return `SELECT ${columns} FROM ONLY ${this.table.sqlName} r WHERE ${where} LIMIT ${limit}`
  }

  #read(pool: pg.Pool): Promise<{ snapshot: Snapshot; rows: TextRow[] }> {
    const text = this.#select(this.#definition.log === 'changes_only' ? '0' : 'ALL')
    return inTransaction(pool, 'ISOLATION LEVEL REPEATABLE READ READ ONLY', async (db) => {
      const current = await db.query<{ ids: string }>('SELECT pg_current_snapshot()::text AS ids')
      const [xmin = '', xmax = '', running] = current.rows[0]?.ids.split(':') ?? []
      const { rows } = await db.query<TextRow>({ text, types: SNAPSHOT_TEXT }).catch(blameWhere)
      return { snapshot: { xmin, xmax, xip_list: running ? running.split(',') : [] }, rows }
    })
  }
}

function blameWhere(error: unknown): never {
  // Bad values, bad syntax or types, and too deep a nesting.
  const isBadClause = error instanceof pg.DatabaseError && /^(22|42|54)/.test(error.code ?? '')
  throw isBadClause && !isDenied(error) ? new InvalidRequest('where', error.message) : error
}
