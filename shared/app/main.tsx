import { config } from '@write-patterns/client'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { SignInProvider } from './account-entry.tsx'
import { address, addressProblem, isPrivate, storageName } from './address.ts'
import { App } from './app.tsx'
import { openPattern4Early } from './lineup.ts'
import { installFaultyFetch } from './network/faulty-fetch.ts'
import './page.css'

// The exercises run on the default client. All else has that of place.ts.
config.user = isPrivate(address.room) ? address.room : undefined
config.params = { room: address.room }
config.transport = address.transport
config.storage = storageName(address)
installFaultyFetch()
if (!addressProblem && !address.experiment && !address.view) openPattern4Early()

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <SignInProvider>
      <App />
    </SignInProvider>
  </StrictMode>,
)
