// A pattern as it is copied out: like the peer, with no lab around it.
import { config } from '@write-patterns/client'
import OptimisticState from '@write-patterns/optimistic-state'
import SharedPersistent from '@write-patterns/shared-persistent'
import { createRoot } from 'react-dom/client'

export function mount(root, room, pattern) {
  config.params = { room }
  config.keepRows = new URLSearchParams(location.search).has('keepRows')
  createRoot(root).render(pattern === 2 ? <OptimisticState /> : <SharedPersistent />)
}
