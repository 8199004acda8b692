/** One request of a shape. `reached` is when it got past the lab's faults, and so to the server. */
export interface Poll {
  reached?: number
}

/** The last to be made, and the last to be answered, of any shape. */
export const polls: { newest?: Poll; answered?: Poll } = {}
