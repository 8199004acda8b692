import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig, type Rolldown } from 'vite'
import { pgliteDataDir } from './build/pglite-data-dir.ts'
import { precompress } from './build/precompress.ts'
import { reloadMechanisms } from './build/reload-mechanisms.ts'
import { serviceWorker } from './build/service-worker.ts'

const inCheckout = (folder: string): string =>
  fileURLToPath(new URL(`../../${folder}`, import.meta.url))

// The README and public/browser-check.js name these too.
const BROWSERS: string[] = ['chrome111', 'edge111', 'firefox125', 'safari16.4', 'ios16.4']

// PGlite's own code uses eval, and has branches for Node that a browser never takes.
const rolldownOptions: Pick<Rolldown.InputOptions, 'onLog'> = {
  onLog: (level, log, emit) =>
    void (`${log.id} ${log.message}`.includes('pglite') || emit(level, log)),
}

export default defineConfig({
  appType: 'mpa',
  plugins: [
    react(),
    pgliteDataDir(),
    serviceWorker(),
    precompress(),
    reloadMechanisms(inCheckout('')),
  ],
  optimizeDeps: {
    exclude: ['@electric-sql/pglite'],
    // A dependency that is found late, as the worker's would be, makes Vite reload the page.
    entries: ['index.html', '../pglite/worker/worker.ts'],
  },
  worker: { format: 'es', rolldownOptions },
  // So that `pnpm dev`, like the build, rewrites nesting and light-dark() for older browsers.
  css: { transformer: 'lightningcss' },
  build: { target: BROWSERS, chunkSizeWarningLimit: 1000, rolldownOptions },
  // Not the whole checkout: its data folder holds the database's password.
  server: {
    cors: false,
    fs: {
      allow: [
        'docs',
        'e2e/README.md',
        'e2e/bench/README.md',
        'e2e/peers/README.md',
        'patterns',
        'shared',
        'workshop',
        'node_modules',
        'README.md',
      ].map(inCheckout),
    },
  },
})
