import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{patterns,shared,e2e,workshop}/**/*.test.ts'],
    globalSetup: 'e2e/support/build-first.ts',
    maxWorkers: 2,
    // Most files start a real Postgres of their own.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000 } },
  },
})
