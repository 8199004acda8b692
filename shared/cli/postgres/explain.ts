import { codeOf, Failure } from '../failure.ts'

/** Tried in order, against an error's code and message. */
const CURES: [sign: RegExp, cure: string][] = [
  [/pooler|unsupported startup parameter/, 'set DATABASE_URL to the direct address of Postgres'],
  [/does not support SSL/, 'set sslmode=disable in DATABASE_URL, if the network is safe'],
  [
    /certificate|CERT/,
    "add sslrootcert=<your host's CA file> to DATABASE_URL, or sslmode=no-verify to skip the check",
  ],
  [/no encryption|SSL off|(SSL|TLS).* required|insecure/, 'add sslmode=require to DATABASE_URL'],
  [/^28P01|password|SASL/, 'check the user and the percent-encoded password in DATABASE_URL'],
  [/^3D000|no such database/, 'create the database, or correct its name in DATABASE_URL'],
  [
    /wal_level/,
    'set wal_level=logical, which hosts call logical replication, and restart Postgres',
  ],
  [/^42501.*(WAL sender|walsender|replication)/i, 'give the role REPLICATION'],
  [/must be owner/, 'connect as its owner, or make this role the owner'],
  [/denied for (schema|database)/, 'grant the role CREATE on it'],
  [/permission denied for/, "connect as the tables' owner, or grant the role rights on them"],
  [/^(53300|53400)/, 'close other connections, or raise that limit'],
  [/^25006|read-only|recovery/, 'set DATABASE_URL to the primary, not a replica'],
  [/already exists/, 'give the lab a database of its own'],
  [/^ENOENT/, 'correct that path in DATABASE_URL'],
]

/** One line on why someone's own Postgres cannot be used. It never holds the URL. */
export function explain(what: string, error: Error): Failure {
  const cause = causeOf(error)
  const [, cure = 'check DATABASE_URL, and that Postgres is running'] =
    CURES.find(([sign]) => sign.test(`${codeOf(error)} ${cause}`)) ?? []
  return new Failure(`${what} (${cause}): ${cure}.`)
}

/** The migration runner puts a stack in its messages, and Node leaves some empty. */
export function causeOf(error: Error): string {
  return error.message.split('\n')[0] || String(codeOf(error))
}
