// 5. Survive a reload
//
// With no other fault on, turn on "Offline", add a todo, reload, and turn "Offline" off. The todo
// was on screen, and now it is lost.
//
// Your task: store each write before you show it, and remove it once it has synced. On starting,
// submit whatever is stored. Some of it may have arrived already: why is that safe?
// You need kit.storage. Check with: pnpm exercise 5

import type { Answer, Kit, Submit, Write } from '../kit/kit.ts'

export default function start(kit: Kit): Submit {
  let lastAnswered: Promise<unknown> = Promise.resolve()

  async function sendUntilAnswered(write: Write): Promise<Answer> {
    while (true) {
      try {
        return await kit.send(write, write.id)
      } catch {
        await kit.pause()
      }
    }
  }

  function sendInTurn(write: Write): Promise<Answer> {
    const answered = lastAnswered.then(() => sendUntilAnswered(write))
    lastAnswered = answered
    return answered
  }

  async function submit(write: Write): Promise<void> {
    kit.show(write)
    const answer = await sendInTurn(write)
    await kit.untilSynced(answer.txid)
    kit.hide(write)
  }

  return submit
}
