import { config } from '@write-patterns/client/config'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { address, addressProblem, storageName } from './address.ts'
import { App } from './app.tsx'
import { openPattern4Early } from './lineup.ts'
import { installFaultyFetch } from './network/faulty-fetch.ts'
import './page.css'

config.params = { room: address.room }
config.storage = storageName(address)
installFaultyFetch()
if (!addressProblem && !address.experiment && !address.view) openPattern4Early()

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
)
