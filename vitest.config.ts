import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

const LONGEST: RegExp = /\/(launcher|replica|simulation|accounts|add|endurance|backend)\.test\.ts$/

/** In a fresh clone Vitest goes by size, and would leave a long file to run alone at the end. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number => Number(LONGEST.test(moduleId))
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a))
  }
}

export default defineConfig({
  test: {
    include: ['{patterns,shared,e2e,workshop}/**/*.test.ts'],
    globalSetup: 'e2e/support/prepare.ts',
    sequence: { sequencer: LongestFirst },
    // One more than two cores, since a test is often waiting.
    maxWorkers: 3,
    // Most files start a real Postgres of their own.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000 } },
  },
})
