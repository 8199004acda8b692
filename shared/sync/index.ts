export { prepareTables } from './prepare.ts'
export { type SyncService, startSync } from './server.ts'
export { type SyncSettings, syncSettings } from './settings.ts'
