import { defineConfig } from '@playwright/test'
import browserSuite from '../playwright.config.ts'

export default defineConfig({
  ...browserSuite,
  testDir: '.',
  outputDir: '../../test-results',
  globalSetup: '../support/global-setup.ts',
  timeout: 600_000,
})
