import { defineConfig } from '@playwright/test'
import { launchOptions } from './support/find-browser.ts'

export default defineConfig({
  testDir: 'browser',
  outputDir: '../test-results',
  globalSetup: './support/global-setup.ts',
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  retries: 0,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    launchOptions: launchOptions(),
    viewport: { width: 1440, height: 900 },
    actionTimeout: 30_000,
  },
})
