import { useStore } from '@write-patterns/client'
import { type ReactElement, useState, useSyncExternalStore } from 'react'
import { useSnapshot } from 'valtio/react'
import { loadAccount } from '../account-entry.tsx'
import { address } from '../address.ts'
import { who } from '../who.ts'
import { type Faults, faults, NO_FAULTS, SWITCHES, type Switch, setFaults } from './faults.ts'

const LATENCIES: Record<Faults['latency'], string> = { 0: 'none', 300: '300 ms', 2000: '2 s' }
const SWITCH_NAMES: Switch[] = Object.keys(SWITCHES) as Switch[]

export function NetworkControls(): ReactElement {
  const now = useSnapshot(faults, { sync: true })
  const [offline, ...others] = SWITCH_NAMES.map((name) => (
    <label key={name} className="switch" title={SWITCHES[name].effect}>
      <input
        type="checkbox"
        name={name}
        checked={now[name]}
        onChange={(event) => setFaults({ [name]: event.target.checked })}
      />
      {SWITCHES[name].label}
    </label>
  ))

  return (
    <fieldset className="network" aria-label="Network">
      {offline}
      <label className="switch" data-on={now.latency > 0}>
        Latency
        <select
          name="latency"
          value={now.latency}
          onChange={(event) =>
            setFaults({ latency: Number(event.target.value) as Faults['latency'] })
          }
        >
          {Object.entries(LATENCIES).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      </label>
      {others}
      <EndSession />
    </fieldset>
  )
}

function EndSession(): ReactElement | undefined {
  const { user, hasEnded } = useStore(who)
  const [problem, setProblem] = useState<string>()
  if (!user || hasEnded) return undefined

  function end(): void {
    setProblem(undefined)
    loadAccount()
      .then(({ endSession }) => endSession())
      .catch(({ message }: Error) => setProblem(`The session was not ended. ${message}`))
  }
  return (
    <>
      <button type="button" title="the server ends the session, as if it had expired" onClick={end}>
        End session
      </button>
      {problem && (
        <p role="alert" className="error">
          {problem}
        </p>
      )}
    </>
  )
}

function onConnectionChange(listener: () => void): () => void {
  const stop = new AbortController()
  for (const type of ['online', 'offline'])
    addEventListener(type, listener, { signal: stop.signal })
  return () => stop.abort()
}

function welcome(): string {
  if (address.device) return 'This device has its own storage and its own network.'
  if (address.exercise) return 'The network is fine. Your code runs in panel 5.'
  if (address.view || address.only) return 'No network faults are on.'
  return 'Four ways to write to Postgres, while sync streams its rows back. Try this: go offline, write something, then reload.'
}

function restore(): void {
  // The button is about to go, and would take the focus with it.
  document.querySelector<HTMLElement>('.network input')?.focus()
  setFaults(NO_FAULTS)
}

export function NetworkBanner(): ReactElement {
  const now = useSnapshot(faults)
  const isOnline = useSyncExternalStore(onConnectionChange, () => navigator.onLine)
  const effects = SWITCH_NAMES.filter((name) => now[name]).map((name) => SWITCHES[name].effect)
  if (now.latency > 0) effects.push(`a round trip takes ${LATENCIES[now.latency]} longer`)

  return (
    <div role="status" className="banner" data-on={effects.length > 0 || !isOnline}>
      {!isOnline && <strong>The browser says that it is offline.</strong>}
      {effects.length > 0 && (
        <>
          <span>
            <strong>Network faults are on:</strong> <span>{`${effects.join('; ')}.`}</span>
          </span>
          <button type="button" onClick={restore}>
            Restore the network
          </button>
        </>
      )}
      {isOnline && effects.length === 0 && <span>{welcome()}</span>}
    </div>
  )
}
