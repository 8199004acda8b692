import pg from 'pg'
import { createPool, isDenied } from './postgres.ts'
import type { Commit } from './replication.ts'
import { type Definition, InvalidRequest, parseNames } from './request.ts'
import type { SyncSettings } from './settings.ts'
import { Shape } from './shape.ts'
import { describeTable, keyColumns, parseTableName, publish, type Table } from './table.ts'
import { applyFilters } from './where.ts'

const RECENT_COMMITS: number = 200

/** Every live shape: makes them, feeds them commits, and drops those that are stale or too big. */
export class Shapes {
  /** The last commit that every shape has received. */
  lastLsn = 0n

  readonly #settings: SyncSettings
  readonly #pool: pg.Pool
  /** Apart from `#pool`, so that slow snapshots never hold up the stream. */
  readonly #filterPool: pg.Pool
  /** Least recently used first. */
  readonly #byIdentity = new Map<string, Promise<Shape>>()
  readonly #listening = new Map<Shape, string>()
  /** The shapes that the role lacks the rights for. */
  readonly #denied = new Map<string, Definition>()
  readonly #reported = new Set<string>()
  /** Electric knows of no new column until the table's next write, or for up to a minute. */
  readonly #remembered = new Map<number, { table: Table; until: number }>()
  #recentXids: number[] = []
  #batch: Commit[] | undefined
  #queue: Promise<void> = Promise.resolve()

  constructor(databaseUrl: string, settings: SyncSettings) {
    this.#settings = settings
    this.#pool = createPool(databaseUrl, 6)
    this.#filterPool = createPool(databaseUrl, 1)
  }

  get lacksRights(): boolean {
    return this.#denied.size > 0
  }

  /** Logs, once, what Postgres has refused. That it is restarting needs nobody's attention. */
  report(error: unknown): void {
    if (!(error instanceof pg.DatabaseError) || error.code?.startsWith('57P')) return
    if (!this.#reported.has(error.message)) console.error(`Cannot sync: ${error.message}.`)
    this.#reported.add(error.message)
  }

  get(definition: Definition): Promise<Shape> {
    const identity = identityOf(definition)
    const shape = this.#byIdentity.get(identity) ?? this.#create(identity, definition)
    this.#byIdentity.delete(identity)
    this.#byIdentity.set(identity, shape)
    return shape
  }

  find(definition?: Definition, handle?: string | null): Shape | undefined {
    const identity = definition && identityOf(definition)
    const match = ([shape, own]: [Shape, string]): boolean =>
      identity ? own === identity : shape.handle === handle
    return [...this.#listening].find(match)?.[0]
  }

  drop(shape: Shape): void {
    const identity = this.#listening.get(shape)
    if (identity === undefined) return
    this.#listening.delete(shape)
    this.#byIdentity.delete(identity)
    shape.drop()
  }

  /** For when the stream starts or ends: no log can be trusted across the gap. */
  reset(lsn: bigint): void {
    this.#batch = undefined
    this.#enqueue(() => {
      for (const shape of this.#listening.keys()) this.drop(shape)
      this.#recentXids = []
      this.lastLsn = lsn
    })
  }

  /** Commits that come while others are being filtered go as one batch, so a backlog shrinks. */
  receive(commit: Commit): void {
    if (this.#batch?.push(commit)) return
    const commits = [commit]
    this.#batch = commits
    this.#enqueue(async () => {
      if (this.#batch === commits) this.#batch = undefined
      const oids = new Set(commits.flatMap(({ tables }) => [...tables.keys()]))
      for (const oid of oids)
        await this.#deliver(
          oid,
          commits.filter(({ tables }) => tables.has(oid)),
        )
      this.#recentXids = [...this.#recentXids, ...commits.map(({ xid }) => xid)].slice(
        -RECENT_COMMITS,
      )
      this.lastLsn = commits.at(-1)?.lsn ?? this.lastLsn
    })
  }

  /** Catches what the stream does not report: a table dropped, altered, rewritten or unpublished. */
  async checkTables(): Promise<void> {
    const shapes = [...this.#listening.keys()]
    for (const { oid, schema, name } of new Map(
      shapes.map((s) => [s.table.oid, s.table]),
    ).values()) {
      const now = await this.#describe([schema, name])
      for (const shape of shapes.filter(({ table }) => table.oid === oid)) {
        if (!now?.published || !isSameTable(shape.table, now) || !shape.fits(now)) this.drop(shape)
      }
    }
    this.#evict()
    // A right may have been granted since, and nobody asks a service that is not healthy.
    for (const definition of [...this.#denied.values()]) await this.get(definition).catch(() => {})
  }

  async close(): Promise<void> {
    await this.#queue
    await Promise.all([this.#pool.end(), this.#filterPool.end()])
  }

  async #describe([schema, name]: [string, string]): Promise<Table | undefined> {
    for (const [oid, { table, until }] of this.#remembered) {
      if (performance.now() >= until) this.#remembered.delete(oid)
      else if (table.schema === schema && table.name === name) return table
    }
    return describeTable(this.#pool, [schema, name])
  }

  async #create(identity: string, definition: Definition): Promise<Shape> {
    let shape: Shape | undefined
    try {
      const table = await this.#describe(parseTableName(definition.table))
      if (!table || this.#settings.hidden?.test(table.name))
        throw new InvalidRequest('table', `Table ${definition.table} does not exist`)
      const made = new Shape(identity, definition, table, this.#settings)
      await made.checkWhere(this.#pool)
      await publish(this.#pool, table)
      const until = performance.now() + this.#settings.SYNC_TABLE_CACHE
      if (this.#remembered.get(table.oid)?.table !== table)
        this.#remembered.set(table.oid, { table: { ...table, published: true }, until })

      // Joining between two commits: each is then either received, or known to have been missed.
      const missed = await this.#enqueue(() => {
        this.#listening.set(made, identity)
        return this.#recentXids
      })
      shape = made
      await shape.takeSnapshot(this.#pool, missed)
      this.#evict()
      if (this.#denied.delete(identity)) this.#reported.clear()
      return shape
    } catch (error) {
      this.report(error)
      if (isDenied(error)) this.#denied.set(identity, definition)
      else this.#denied.delete(identity)
      if (shape) this.drop(shape)
      else this.#byIdentity.delete(identity)
      throw error
    }
  }

  async #deliver(oid: number, commits: Commit[]): Promise<void> {
    this.#remembered.delete(oid)
    const isBroken = commits.some(({ tables }) => tables.get(oid) === null)
    const changes = commits.flatMap(({ tables }) => tables.get(oid) ?? [])
    const relations = [...new Set(changes.map(({ relation }) => relation))]
    const rows = changes.flatMap((change) => [change.old ?? [], change.new ?? []].flat())

    // Every commit meets every shape, so one that it passes by must cost next to nothing.
    const concerned: Shape[] = []
    for (const shape of this.#listening.keys()) {
      if (shape.table.oid !== oid) continue
      if (isBroken || !relations.every(shape.fits, shape)) this.drop(shape)
      else if (!shape.filter?.passes || rows.some(shape.filter.passes)) concerned.push(shape)
    }

    const filters = concerned.flatMap(({ filter }) => filter ?? [])
    const passing = await applyFilters(this.#filterPool, filters, rows).catch(() => undefined)
    for (const shape of concerned) {
      if (passing) shape.receive(commits, shape.filter && passing.get(shape.filter))
      // A shape that may have missed a change must start over.
      if (!passing || shape.log.changeBytes > this.#settings.SYNC_MAX_LOG_BYTES) this.drop(shape)
    }
  }

  #evict(): void {
    const { ELECTRIC_MAX_SHAPES, SYNC_MAX_TOTAL_BYTES } = this.#settings
    const shapes = new Map([...this.#listening].map(([shape, identity]) => [identity, shape]))
    const newestFirst = [...this.#byIdentity.keys()].reverse().flatMap((id) => shapes.get(id) ?? [])
    let bytes = 0
    for (const [index, shape] of newestFirst.entries()) {
      bytes += shape.log.snapshotBytes + shape.log.changeBytes
      if (index > 0 && (index >= ELECTRIC_MAX_SHAPES || bytes > SYNC_MAX_TOTAL_BYTES))
        this.drop(shape)
    }
  }

  #enqueue<T>(step: () => T | Promise<T>): Promise<T> {
    const result = this.#queue.then(step)
    this.#queue = result.then(() => {})
    return result
  }
}

function identityOf({ table, where, params, columns, replica, log }: Definition): string {
  const names = columns && parseNames('columns', columns, ',').sort()
  return JSON.stringify([parseTableName(table), where, params, names, replica, log])
}

function isSameTable(a: Table, b: Table): boolean {
  return a.oid === b.oid && a.file === b.file && keyColumns(a).join() === keyColumns(b).join()
}
