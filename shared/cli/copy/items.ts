import { EXAMPLES, type Example, notesSteps, todosSteps, VITE_SETTINGS } from './pattern-steps.ts'
import { bareServerSteps, serverSteps } from './server-steps.ts'

export interface ItemSource {
  title: string
  /** The folder whose files go to the top of the copy. What they import goes in folders below. */
  folder: string
  /** From `folder`. These are copied, with all that they import. */
  entries: string[]
  /** Files that are only re-exported. They are left out, and so are those lines. */
  without?: string[]
  /** Node needs the `.ts` in an import. Bundlers do not, and Next.js's type check refuses it. */
  runsIn: 'node' | 'bundler'
  devDependencies?: string[]
  /** `folder` is where the copy is, as an import would name it. */
  setup(folder: string): string
}

interface Pattern {
  title: string
  folder: string
  mechanism: string[]
  /** Its own calls for one table at a time, which the todo list does not use. */
  oneTable?: string[]
  example: Example
  settings?: string
}

const inClient = (file: string): string => `../../shared/client/${file}`

const CLIENT: string[] = ['client.ts', 'use-client.ts', 'table.ts', 'use-rows.ts', 'writes.ts']
// Programs import these, whether or not anything else in the copy does.
const ONE_TABLE: string[] = ['config.ts', 'lazy.ts', 'overlay.ts', 'queue.ts', 'shape.ts']

const PATTERNS: Record<string, Pattern> = {
  'online-writes': {
    title: 'Pattern 1: online writes',
    folder: 'patterns/1-online-writes',
    mechanism: ['use-online-writes.ts', 'use-confirmed-rows.ts'],
    example: EXAMPLES[1],
  },
  'optimistic-state': {
    title: 'Pattern 2: optimistic state',
    folder: 'patterns/2-optimistic-state',
    mechanism: ['use-optimistic-state.ts'],
    example: EXAMPLES[2],
  },
  'shared-persistent': {
    title: 'Pattern 3: shared persistent store',
    folder: 'patterns/3-shared-persistent',
    mechanism: ['use-outbox.ts', 'forget.ts'],
    oneTable: ['open-outbox.ts'],
    example: EXAMPLES[3],
  },
  'through-the-db': {
    title: 'Pattern 4: through the database',
    folder: 'patterns/4-through-the-db',
    mechanism: ['database.ts', 'hooks.ts', 'sql.ts', 'forget.ts'],
    example: EXAMPLES[4],
    settings: VITE_SETTINGS,
  },
}

function barePattern(pattern: Pattern): ItemSource {
  return {
    title: `${pattern.title}, without the todo list`,
    folder: pattern.folder,
    entries: [...pattern.mechanism, ...CLIENT.map(inClient)],
    without: pattern.oneTable,
    runsIn: 'bundler',
    setup: (copy) => notesSteps(copy, pattern.example, pattern.settings),
  }
}

function wholePattern(pattern: Pattern): ItemSource {
  const { title, folder, oneTable = [], settings } = pattern
  return {
    title,
    folder,
    entries: [
      'index.tsx',
      ...barePattern(pattern).entries,
      ...oneTable,
      ...ONE_TABLE.map(inClient),
    ],
    runsIn: 'bundler',
    setup: (copy) => todosSteps(copy, settings),
  }
}

const BARE_SERVER: ItemSource = {
  title: 'The writer, with its routes and receipts',
  folder: 'shared/api',
  entries: [
    'api.ts',
    'migrate.ts',
    'pool.ts',
    '../model/fields.ts',
    'migrations/0001_receipts.sql',
    'migrations/0006_receipt-digests.sql',
  ],
  runsIn: 'node',
  devDependencies: ['@types/cors', '@types/express', '@types/pg'],
  setup: bareServerSteps,
}

const SERVER: ItemSource = {
  ...BARE_SERVER,
  title: 'The writer, with its routes and migrations',
  entries: [
    ...BARE_SERVER.entries,
    'join-polls.ts',
    'room.ts',
    'tables/todos.ts',
    'migrations/0002_todos.sql',
  ],
  setup: serverSteps,
}

/** What `add` offers, with the patterns in their order. */
export const CHOICES: string[] = [...Object.keys(PATTERNS), 'server']

export const bareName = (choice: string): string => `${choice}-bare`

const ITEMS: Map<string, ItemSource> = new Map([
  ...Object.entries(PATTERNS).flatMap(([name, pattern]): [string, ItemSource][] => [
    [name, wholePattern(pattern)],
    [bareName(name), barePattern(pattern)],
  ]),
  ['server', SERVER],
  [bareName('server'), BARE_SERVER],
])

export const ITEM_NAMES: string[] = [...ITEMS.keys()]

export function sourceOf(name: string): ItemSource {
  const source = ITEMS.get(name)
  if (!source) throw new Error(`There is no item "${name}".`)
  return source
}
