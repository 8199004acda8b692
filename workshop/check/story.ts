const MOST_REACTIONS: number = 8
const list: Intl.ListFormat = new Intl.ListFormat('en-GB')

/** What happened, and what the answer did about each thing. */
export class Story {
  /** While set, nothing is recorded. */
  isSkipping = false
  readonly #events: { text: string; reactions: string[] }[] = []
  #lastNamed: string | undefined

  event(text: string): void {
    if (this.isSkipping) return
    this.#events.push({ text, reactions: [] })
    this.#lastNamed = undefined
  }

  reaction(verb: string, object: string): void {
    const reactions = this.#events.at(-1)?.reactions
    if (this.isSkipping || !reactions || reactions.length >= MOST_REACTIONS) return
    reactions.push(`${verb} ${object === this.#lastNamed ? 'it' : object}`)
    this.#lastNamed = object
  }

  lines(): string[] {
    return this.#events.map(({ text, reactions }) =>
      reactions.length > 0 ? `${text} Your code ${list.format(reactions)}.` : text,
    )
  }
}
