#!/usr/bin/env node
import { existsSync } from 'node:fs'

// A checkout runs the source. The installed package has only the bundle.
const source = new URL('../shared/cli/main.ts', import.meta.url)
const isCheckout = existsSync(source)
if (isCheckout) (await import('tsx/esm/api')).register()
await import(isCheckout ? source.href : '../dist/main.js')
