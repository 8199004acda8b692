// Fills dist/ with all that the installed package runs: the page, the command and the migrations.
import { cp, readdir, rm } from 'node:fs/promises'
import { isAbsolute, join } from 'node:path'
import { build } from 'vite'
import { buildIfStale } from '../build.ts'
import { checkout } from '../locations.ts'

if (!checkout) throw new Error('The package can be built only in a checkout.')
const dist: string = join(checkout, 'dist')

await buildIfStale(checkout)
for (const name of await readdir(dist)) {
  if (name !== 'page') await rm(join(dist, name), { recursive: true })
}
await cp(join(checkout, 'shared/api/migrations'), join(dist, 'migrations'), { recursive: true })

await build({
  root: checkout,
  configFile: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: join(checkout, 'shared/cli/main.ts'),
    outDir: dist,
    emptyOutDir: false,
    rolldownOptions: {
      // Only this workspace's code is bundled. The rest are the root package's dependencies.
      external: (id) => !isAbsolute(id) && !/^(\.|@write-patterns\/)/.test(id),
      // Side by side, because the code finds the page and the migrations next to itself.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
})
