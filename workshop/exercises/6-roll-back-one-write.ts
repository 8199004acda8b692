// 6. Roll back one write
//
// With no fault on, add a todo with #reject in its title. The server rejects it, yet it stays for
// ever, even through a reload, waiting for a txid that will never come.
//
// Your task: when the answer holds an error, take back that write alone, and tell the person why.
// You need answer.error and kit.tell. Check with: pnpm exercise 6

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
    kit.storage.save(write)
    kit.show(write)
    const answer = await sendInTurn(write)
    await kit.untilSynced(answer.txid)
    kit.hide(write)
    kit.storage.remove(write)
  }

  for (const write of kit.storage.load()) void submit(write)
  return submit
}
