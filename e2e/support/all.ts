/** The second value is for `pnpm test all`, which adds what only repeats a proof. */
export const orInAll = (usual, all) => (process.env.TEST_ALL ? all : usual)
