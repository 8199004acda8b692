import { config } from '@write-patterns/client'
import { createRoot } from 'react-dom/client'

const PAGES = {
  3: () => import('./outbox.tsx'),
  4: () => import('./database.tsx'),
  peer: () => import('./tanstack.tsx'),
}

/** The card that a page raises has the room's id. */
export async function mount(root, room, subject) {
  config.params = { room }
  const { default: Page } = await PAGES[subject]()
  createRoot(root).render(<Page room={room} />)
}
