// What the browser's cores share. The server imports these files one by one.
export * from './causes.ts'
export * from './keys.ts'
export * from './trouble.ts'
export * from './values.ts'
export * from './wire.ts'
export * from './write.ts'
