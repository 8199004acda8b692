import type { Plugin } from 'vite'

const LONG_LIVED: RegExp =
  /\/(patterns\/[^/]+|shared\/(client|pglite|todos)|workshop)\/.*\.(ts|sql)$/

/** Outboxes and streams live as long as the page. Swapped in place, the old would run on. */
export function reloadMechanisms(checkout: string): Plugin {
  return {
    name: 'reload-mechanisms',
    handleHotUpdate({ file, modules, server }): [] | undefined {
      if (modules.length === 0 || !LONG_LIVED.test(file.slice(checkout.length - 1)))
        return undefined
      server.ws.send({ type: 'full-reload' })
      return []
    },
  }
}
