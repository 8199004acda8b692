import { defineConfig } from '@playwright/test'
import shared from '../playwright.config.ts'

export default defineConfig(shared, {
  testDir: '.',
  outputDir: '../../test-results',
  globalSetup: '../support/global-setup.ts',
  timeout: 600_000,
})
