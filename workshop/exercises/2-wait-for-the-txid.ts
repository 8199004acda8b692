// 2. Wait for the txid
//
// With no other fault on, set Latency to 2 s, turn on "Stall sync" and add a todo. It shows, then
// vanishes: the server has accepted it, but the stream has not yet brought the row that should take
// its place.
//
// Your task: keep the write showing until its transaction has synced.
// You need the answer's txid, and kit.untilSynced. Check with: pnpm exercise 2

import type { Kit, Submit, Write } from '../kit/kit.ts'

export default function start(kit: Kit): Submit {
  async function submit(write: Write): Promise<void> {
    kit.show(write)
    await kit.send(write)
    kit.hide(write)
  }

  return submit
}
