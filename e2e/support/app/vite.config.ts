import { defineConfig } from 'vite'
import { pgliteDataDir } from '../../../shared/app/build/pglite-data-dir.ts'

export default defineConfig({
  root: 'page',
  plugins: [pgliteDataDir()],
  // StrictMode does nothing in React's production build.
  define: { 'process.env.NODE_ENV': '"development"' },
  worker: { format: 'es' },
  build: { minify: false, reportCompressedSize: false },
})
