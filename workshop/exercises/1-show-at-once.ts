// 1. Show a write at once
//
// This calls the API and nothing more. With no other fault on, set Latency to 2 s and add a todo.
// The list just waits.
//
// Your task: show the write before sending it, and hide it again when the server has answered.
// You need kit.show and kit.hide. Check with: pnpm exercise 1

import type { Kit, Submit, Write } from '../kit/kit.ts'

export default function start(kit: Kit): Submit {
  async function submit(write: Write): Promise<void> {
    await kit.send(write)
  }

  return submit
}
