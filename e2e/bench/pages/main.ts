// Each page stands in for a panel, so that the benchmark drives it exactly as it does a pattern.
const query = new URLSearchParams(location.search)
const root = document.getElementById('root')

const pages = {
  async 'plain DOM'() {
    root.innerHTML =
      '<section data-ready="true" data-pending="0"><li><input type="checkbox"></li></section>'
    root.onclick = ({ target }) =>
      target.closest('li').setAttribute('data-completed', target.checked)
  },
  async 'bare client'() {
    const { Shape, ShapeStream } = await import('@electric-sql/client')
    const url = `${location.origin}/api/shapes/todos?room=${query.get('room')}`
    await new Shape(new ShapeStream({ url, warnOnHttp: false })).rows
    root.innerHTML = '<section data-ready="true">Loaded</section>'
  },
  async 'bare PGlite'() {
    const worker = new Worker(new URL('./bare-pglite.ts', import.meta.url), { type: 'module' })
    await new Promise((onmessage) => Object.assign(worker, { onmessage }))
    root.innerHTML = '<section data-ready="true">Open</section>'
  },
  async peer() {
    await (await import('./peer.tsx')).mount(root, query.get('room'))
  },
}

await pages[query.get('page')]()
