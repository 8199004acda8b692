// A durable outbox: the answer to exercise 6, and the heart of pattern 3.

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
    if (answer.error) kit.tell(write, answer.error)
    else await kit.untilSynced(answer.txid)
    kit.hide(write)
    kit.storage.remove(write)
  }

  for (const write of kit.storage.load()) void submit(write)
  return submit
}
