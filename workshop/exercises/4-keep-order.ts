// 4. Keep order
//
// With no other fault on, turn on "Offline", add a todo, tick it, and turn "Offline" off. Each
// write retries by itself, and the tick gets through before the todo exists. Your panel shows it
// ticked, and the others never do.
//
// Your task: send a write only when the one before it has been answered. Do not wait for that one
// to sync, or a stalled stream would stop all writing.
// You need a variable that holds the last write's promise. Check with: pnpm exercise 4

import type { Answer, Kit, Submit, Write } from '../kit/kit.ts'

export default function start(kit: Kit): Submit {
  async function sendUntilAnswered(write: Write): Promise<Answer> {
    while (true) {
      try {
        return await kit.send(write, write.id)
      } catch {
        await kit.pause()
      }
    }
  }

  async function submit(write: Write): Promise<void> {
    kit.show(write)
    const answer = await sendUntilAnswered(write)
    await kit.untilSynced(answer.txid)
    kit.hide(write)
  }

  return submit
}
