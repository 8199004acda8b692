import { randomBytes } from 'node:crypto'
import pg from 'pg'
import { LogicalReplicationService, type Pgoutput, PgoutputPlugin } from 'pg-logical-replication'
import { BinaryReader } from 'pg-logical-replication/dist/output-plugins/pgoutput/binary-reader.js'
import { connectionConfig, PUBLICATION, type TextRow } from './postgres.ts'
import type { Column } from './table.ts'

export interface Relation {
  schema: string
  name: string
  columns: Column[]
}

export interface RowChange {
  relation: Relation
  position: number
  old?: TextRow | undefined
  new?: TextRow | undefined
}

export interface Commit {
  xid: number
  lsn: bigint
  /** By table oid. Null where the changes cannot be followed, as after a TRUNCATE. */
  tables: Map<number, RowChange[] | null>
}

export interface Listener {
  onStart(lsn: bigint): void
  onCommit(commit: Commit): void
}

const SYNTAX_ERROR: string = '42601'
const THROUGH_POOLER: string = 'the stand-in cannot work through a connection pooler'

// The library's decoder drops a byte-order mark from the start of a value.
BinaryReader.prototype.decodeText = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()

/** Streams commits through a temporary slot until the connection ends or `signal` aborts. */
export async function replicate(
  databaseUrl: string,
  maxBytes: number,
  listener: Listener,
  signal: AbortSignal,
): Promise<void> {
  const service = new LogicalReplicationService(connectionConfig(databaseUrl), {
    acknowledge: { auto: false, timeoutSeconds: 0 },
  })
  const plugin = new PgoutputPlugin({ protoVersion: 1, publicationNames: [PUBLICATION] })
  const [start, parse] = [plugin.start.bind(plugin), plugin.parse.bind(plugin)]
  let commit: Commit
  let [position, bytes] = [0, 0]

  // A temporary slot belongs to the connection that makes it, and leaves nothing to clean up.
  plugin.start = async (client: pg.Client, slot: string): Promise<unknown> => {
    signal.throwIfAborted()
    await assertDirect(client)
    await createPublication(client)
    const { rows } = await client.query<{ consistent_point: string }>(
      `CREATE_REPLICATION_SLOT ${slot} TEMPORARY LOGICAL pgoutput NOEXPORT_SNAPSHOT`,
    )
    service.once('start', () => listener.onStart(parseLsn(rows[0]?.consistent_point)))
    return start(client, slot, '0/0')
  }
  plugin.parse = (buffer: Buffer): Pgoutput.Message => {
    bytes += buffer.length
    return parse(buffer)
  }

  service.on('data', (_lsn: string, message: Pgoutput.Message) => {
    if (message.tag === 'relation') {
      // Parsed values would lose precision, as a timestamp does its microseconds.
      for (const column of message.columns) column.parser = String
    } else if (message.tag === 'begin') {
      commit = { xid: message.xid >>> 0, lsn: parseLsn(message.commitLsn), tables: new Map() }
      position = bytes = 0
    } else if (message.tag === 'commit') {
      listener.onCommit(commit)
    } else if (message.tag === 'truncate') {
      for (const { relationOid } of message.relations) commit.tables.set(relationOid >>> 0, null)
    } else if ('relation' in message) {
      const { relation } = message
      const oid = relation.relationOid >>> 0
      if (!commit.tables.has(oid)) commit.tables.set(oid, [])
      if (bytes > maxBytes || relation.replicaIdentity !== 'full') commit.tables.set(oid, null)
      const old = (message.tag !== 'insert' && message.old) || undefined
      const row = message.tag === 'delete' ? undefined : message.new
      commit.tables.get(oid)?.push({ relation, position, old, new: row })
      position += 2
    }
  })
  // Unanswered, Postgres drops the connection. The library adds one to the position it is given,
  // and Postgres will not shut down until it hears the exact one.
  service.on('heartbeat', (lsn: string) => void service.acknowledge(formatLsn(parseLsn(lsn) - 1n)))
  // The same error ends `subscribe`.
  service.on('error', () => {})

  const stop = (): void => void service.stop()
  signal.addEventListener('abort', stop)
  try {
    await service.subscribe(plugin, `write_patterns_${randomBytes(6).toString('hex')}`)
  } catch (error) {
    const isPooler =
      error instanceof pg.DatabaseError && /unsupported startup parameter/i.test(error.message)
    throw isPooler ? new Error(THROUGH_POOLER) : error
  } finally {
    signal.removeEventListener('abort', stop)
    await service.stop()
  }
}

/** A pooler that does not refuse the request to replicate, or the display settings, drops them. */
async function assertDirect(client: pg.Client): Promise<void> {
  await client.query('IDENTIFY_SYSTEM').catch((error: pg.DatabaseError) => {
    throw error.code === SYNTAX_ERROR ? new Error(THROUGH_POOLER) : error
  })
  const { rowCount } = await client.query(
    "SELECT WHERE current_setting('IntervalStyle') = 'iso_8601'",
  )
  if (rowCount === 0) throw new Error(THROUGH_POOLER)
}

async function createPublication(client: pg.Client): Promise<void> {
  // From Postgres 18, a table with an unpublished generated column would refuse every UPDATE.
  await client.query(`DO $$ BEGIN
    IF EXISTS (SELECT FROM pg_publication WHERE pubname = '${PUBLICATION}') THEN RETURN; END IF;
    EXECUTE 'CREATE PUBLICATION ${PUBLICATION}' || CASE
      WHEN current_setting('server_version_num')::int < 180000 THEN ''
      ELSE ' WITH (publish_generated_columns = stored)' END;
    EXCEPTION WHEN duplicate_object OR unique_violation THEN NULL; END $$`)
}

function parseLsn(text: string | null | undefined): bigint {
  const [high = '0', low = '0'] = text?.split('/') ?? []
  return (BigInt(`0x${high}`) << 32n) + BigInt(`0x${low}`)
}

function formatLsn(lsn: bigint): string {
  return `${(lsn >> 32n).toString(16)}/${(lsn & 0xffffffffn).toString(16)}`
}
