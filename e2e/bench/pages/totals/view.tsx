/** Each board's summed estimates, and a button that raises one card's. */
export function Totals({ ready, pending, totals, onRaise }) {
  return (
    <section data-ready={ready} data-pending={pending}>
      <button type="button" onClick={onRaise}>
        Raise
      </button>
      <ul>
        {totals.map(({ name, total }) => (
          <li key={name}>{`${name}: ${total}`}</li>
        ))}
      </ul>
    </section>
  )
}

let raised = 100
/** Higher than any before it, so that each write changes a total. */
export const nextEstimate = () => `${++raised}`
