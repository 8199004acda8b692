// 3. Retry safely
//
// With no other fault on, turn on "Lose requests", add a todo, and turn it off. The todo shows for
// ever in your panel, and never arrives in the others.
//
// Your task: try again until the server answers, with a pause between tries. You cannot tell a lost
// request from a lost reply, so make sure that the server can recognise a repeat.
// You need kit.pause, and the second argument of kit.send. Check with: pnpm exercise 3

import type { Kit, Submit, Write } from '../kit/kit.ts'

export default function start(kit: Kit): Submit {
  async function submit(write: Write): Promise<void> {
    kit.show(write)
    const answer = await kit.send(write)
    await kit.untilSynced(answer.txid)
    kit.hide(write)
  }

  return submit
}
