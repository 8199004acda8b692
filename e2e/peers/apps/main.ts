import { createElement } from 'react'
import { createRoot } from 'react-dom/client'

const apps = new Map([
  ['db-docs', () => import('./db-docs.tsx')],
  ['db-tuned', () => import('./db-tuned.tsx')],
  ['query-docs', () => import('./query-docs.tsx')],
  ['query-tuned', () => import('./query-tuned.tsx')],
])

const load = apps.get(new URLSearchParams(location.search).get('app') ?? '')
const root = document.getElementById('root')
if (!load || !root) throw new Error(`Add ?app= with one of ${[...apps.keys()].join(', ')}.`)
createRoot(root).render(createElement((await load()).default))
