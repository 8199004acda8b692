import {
  IN_EVERY_COPY,
  IN_LOCAL_STORAGE,
  IN_MEMORY,
  IN_PGLITE,
  type OldPaths,
  ONE_TABLE,
  ONE_TABLE_OUTBOX,
} from './old-paths.ts'
import { onceSteps } from './once-steps.ts'
import { EXAMPLES, type Example, notesSteps, todosSteps, VITE_SETTINGS } from './pattern-steps.ts'
import { bareServerSteps, serverSteps } from './server-steps.ts'

export interface ItemSource {
  title: string
  /** The folder whose files go to the top of the copy. What they import goes in folders below. */
  folder: string
  /** From `folder`. These are copied, with all that they import. */
  entries: string[]
  /** Paths in the core that it has no use for. The index loses each paragraph that names one. */
  without?: string[]
  oldPaths?: OldPaths
  /** Node needs the `.ts` in an import. Bundlers do not, and Next.js's type check refuses it. */
  runsIn: 'node' | 'bundler'
  devDependencies?: string[]
  /** `folder` is where the copy is, as an import would name it. */
  setup(folder: string): string
}

interface Pattern {
  title: string
  folder: string
  files: string[]
  without: string[]
  oldPaths: OldPaths
  /** What only the copy with the todo list has of the calls for one table at a time. */
  oneTable?: { files: string[]; oldPaths?: OldPaths }
  example: Example
  settings?: string
}

const PATTERNS: Record<string, Pattern> = {
  'online-writes': {
    title: 'Pattern 1: online writes',
    folder: 'patterns/1-online-writes',
    files: ['use-online-writes.ts', 'use-confirmed-rows.ts'],
    without: ['storage/'],
    oldPaths: IN_MEMORY,
    example: EXAMPLES[1],
  },
  'optimistic-state': {
    title: 'Pattern 2: optimistic state',
    folder: 'patterns/2-optimistic-state',
    files: ['use-optimistic-state.ts', 'use-overlay.ts'],
    without: ['storage/'],
    oldPaths: IN_MEMORY,
    oneTable: { files: ['use-optimistic-writes.ts'] },
    example: EXAMPLES[2],
  },
  'shared-persistent': {
    title: 'Pattern 3: shared persistent store',
    folder: 'patterns/3-shared-persistent',
    files: ['use-outbox.ts', 'use-overlay.ts'],
    without: ['memory/'],
    oldPaths: IN_LOCAL_STORAGE,
    oneTable: { files: ['open-outbox.ts'], oldPaths: ONE_TABLE_OUTBOX },
    example: EXAMPLES[3],
  },
  'through-the-db': {
    title: 'Pattern 4: through the database',
    folder: 'patterns/4-through-the-db',
    files: ['database.ts'],
    without: ['memory/', 'storage/', 'writes/settling'],
    oldPaths: IN_PGLITE,
    example: EXAMPLES[4],
    settings: VITE_SETTINGS,
  },
}

function barePattern(pattern: Pattern): ItemSource {
  return {
    title: `${pattern.title}, without the todo list`,
    folder: pattern.folder,
    entries: [...pattern.files, '../../shared/client/index.ts'],
    without: pattern.without,
    oldPaths: { ...IN_EVERY_COPY, ...pattern.oldPaths },
    runsIn: 'bundler',
    setup: (copy) => notesSteps(copy, pattern.example, pattern.settings),
  }
}

function wholePattern(pattern: Pattern): ItemSource {
  const { title, oneTable, settings } = pattern
  const bare = barePattern(pattern)
  const legacy = ['todos.ts', ...(oneTable?.files ?? [])].map(
    (file) => `../../shared/legacy/${file}`,
  )
  return {
    ...bare,
    title,
    entries: ['index.tsx', ...bare.entries, ...legacy],
    without: pattern.without.filter((path) => path !== 'memory/'),
    oldPaths: { ...bare.oldPaths, ...IN_MEMORY, ...ONE_TABLE, ...oneTable?.oldPaths },
    setup: (copy) => todosSteps(copy, settings),
  }
}

const BARE_SERVER: ItemSource = {
  title: 'The writer, with its routes and receipts',
  folder: 'shared/api',
  entries: [
    'api.ts',
    'env.ts',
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

const ONCE: ItemSource = {
  title: 'Exactly once, for your own endpoints',
  folder: 'shared/once',
  entries: ['once.ts', 'once.sql'],
  runsIn: 'node',
  setup: onceSteps,
}

/** What `add` offers, with the patterns in their order. */
export const CHOICES: string[] = [...Object.keys(PATTERNS), 'server', 'once']

/** `once` has no todo list to leave out. */
export const bareName = (choice: string): string => (choice === 'once' ? choice : `${choice}-bare`)

export const isPattern = (choice: string): boolean => choice in PATTERNS

export const choiceIn = (name: string): string => name.replace(/-bare$/, '')

/** The word for an item on the command line: its pattern's number, `server` or `once`. */
export function wordFor(name: string): string {
  const choice = choiceIn(name)
  return isPattern(choice) ? String(CHOICES.indexOf(choice) + 1) : choice
}

const ITEMS: Map<string, ItemSource> = new Map([
  ...Object.entries(PATTERNS).flatMap(([name, pattern]): [string, ItemSource][] => [
    [name, wholePattern(pattern)],
    [bareName(name), barePattern(pattern)],
  ]),
  ['server', SERVER],
  [bareName('server'), BARE_SERVER],
  ['once', ONCE],
])

export const ITEM_NAMES: string[] = [...ITEMS.keys()]

export function sourceOf(name: string): ItemSource {
  const source = ITEMS.get(name)
  if (!source) throw new Error(`There is no item "${name}".`)
  return source
}
