import type { Mechanism } from '@write-patterns/pglite'
import { RETIRING } from './retiring.ts'
import { TRIGGER } from './trigger.ts'
import { OVERLAY, viewOf } from './view.ts'

/** The whole pattern, in the order to read it. The core installs it beside the app's tables. */
export const mechanism: Mechanism = { functions: [TRIGGER, OVERLAY, RETIRING], viewOf }
