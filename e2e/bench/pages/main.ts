// Each page stands in for a panel, so that the benchmark drives it exactly as it does a pattern.
const query = new URLSearchParams(location.search)
const room = query.get('room')
const root = document.getElementById('root')

const totals = (subject) =>
  import('./totals/mount.tsx').then(({ mount }) => mount(root, room, subject))

const pages = {
  async 'plain DOM'() {
    root.innerHTML =
      '<section data-ready="true" data-pending="0"><li><input type="checkbox"></li></section>'
    root.onclick = ({ target }) =>
      target.closest('li').setAttribute('data-completed', target.checked)
  },
  async 'bare client'() {
    const { Shape, ShapeStream } = await import('@electric-sql/client')
    const url = `${location.origin}/api/shapes/todos?room=${room}`
    await new Shape(new ShapeStream({ url, warnOnHttp: false })).rows
    root.innerHTML = '<section data-ready="true">Loaded</section>'
  },
  async 'bare PGlite'() {
    const worker = new Worker(new URL('./bare-pglite.ts', import.meta.url), { type: 'module' })
    await new Promise((onmessage) => Object.assign(worker, { onmessage }))
    root.innerHTML = '<section data-ready="true">Open</section>'
  },
  'Pattern 2, no lab': () => import('./alone.tsx').then(({ mount }) => mount(root, room, 2)),
  'Pattern 3, no lab': () => import('./alone.tsx').then(({ mount }) => mount(root, room, 3)),
  peer: () => import('./peer.tsx').then(({ mount }) => mount(root, room)),
  'totals 3': () => totals(3),
  'totals 4': () => totals(4),
  'totals peer': () => totals('peer'),
}

await pages[query.get('page')]()
