import type { Faults } from '../network/faults.ts'

const LIMIT_MS: number = 90_000

export async function until(what: string, condition: () => unknown): Promise<void> {
  const deadline = performance.now() + LIMIT_MS
  while (!condition()) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}.`)
    await new Promise((resolve) => setTimeout(resolve, 25))
  }
}

/** Works one panel through its markup, as a person would. It knows nothing of the code behind. */
export class RemotePanel {
  readonly number: number
  readonly #frame: HTMLIFrameElement

  constructor(frame: HTMLIFrameElement, number: number) {
    this.#frame = frame
    this.number = number
  }

  get #root(): HTMLElement | null | undefined {
    return this.#frame.contentDocument?.querySelector<HTMLElement>(
      `[data-pattern="${this.number}"]`,
    )
  }

  get isReady(): boolean {
    return this.#root?.dataset.ready === 'true'
  }

  get pending(): number {
    return Number(this.#root?.dataset.pending)
  }

  get notices(): string[] {
    return [...(this.#root?.querySelectorAll('[role="alert"]:not([data-trouble])') ?? [])].map(
      (alert) => `${alert.textContent}`,
    )
  }

  get signInNotice(): string | undefined {
    return this.#root?.querySelector('[data-trouble="sign-in"]')?.textContent
  }

  get titles(): string[] {
    return [...(this.#root?.querySelectorAll('li label') ?? [])].map(
      (label) => `${label.textContent}`,
    )
  }

  row(title: string): HTMLElement | undefined {
    const label = this.#root?.querySelectorAll('li label')[this.titles.indexOf(title)]
    return label?.closest('li') ?? undefined
  }

  stateOf(title: string): string | undefined {
    return this.row(title)?.dataset.state
  }

  add(title: string): void {
    this.#submit('New todo', title)
  }

  tick(title: string): void {
    this.row(title)?.querySelector<HTMLElement>('[type="checkbox"]')?.click()
  }

  remove(title: string): void {
    this.row(title)?.querySelector<HTMLElement>('[data-action="delete"]')?.click()
  }

  async rename(title: string, to: string): Promise<void> {
    this.row(title)?.querySelector<HTMLElement>('[data-action="edit"]')?.click()
    await until('the editor', () => this.#box('Title'))
    this.#submit('Title', to)
    await until('the editor to close', () => !this.#box('Title'))
  }

  #box(label: string): HTMLInputElement | null | undefined {
    return this.#root?.querySelector<HTMLInputElement>(`input[aria-label="${label}"]`)
  }

  #submit(label: string, text: string): void {
    const box = this.#box(label)
    if (!box) throw new Error(`Pattern ${this.number} has no "${label}" box.`)
    box.value = text
    box.form?.requestSubmit()
  }
}

/** A device in a frame: its panels and its network controls. */
export class RemoteDevice {
  /** The usual code, and then the four patterns. */
  readonly panels: RemotePanel[]
  readonly patterns: RemotePanel[]
  readonly #frame: HTMLIFrameElement

  constructor(frame: HTMLIFrameElement) {
    this.#frame = frame
    this.patterns = [1, 2, 3, 4].map((number) => new RemotePanel(frame, number))
    this.panels = [new RemotePanel(frame, 0), ...this.patterns]
  }

  all(what: string, condition: (panel: RemotePanel) => unknown): Promise<void> {
    return until(what, () => this.panels.every(condition))
  }

  async ready(panels: RemotePanel[] = this.panels): Promise<void> {
    await until('the panels to load', () =>
      panels.every((panel) => panel.isReady || panel.notices.length > 0),
    )
    const failed = panels.find((panel) => !panel.isReady)
    if (failed) throw new Error(`Panel ${failed.number} cannot run here. ${failed.notices[0]}`)
  }

  /** Leaves out the usual code, whose writes may never settle. */
  settled(): Promise<void> {
    return until('every write to settle', () => this.patterns.every(({ pending }) => pending === 0))
  }

  set(name: keyof Faults, value: boolean | Faults['latency']): void {
    const control = this.#frame.contentDocument?.querySelector<HTMLInputElement>(`[name="${name}"]`)
    if (!control) throw new Error('The network controls have not loaded.')
    if (typeof value === 'number') {
      control.value = String(value)
      control.dispatchEvent(new Event('change', { bubbles: true }))
    } else if (control.checked !== value) {
      control.click()
    }
  }

  /** Presses a button once it is there: the dialog's, while one is open. */
  async press(text: string): Promise<void> {
    await this.shows(text)
    this.#button(text)?.click()
  }

  shows(button: string): Promise<void> {
    return until(`the button "${button}"`, () => this.#button(button))
  }

  /** Fills in the open dialog's form, and waits for the server to take it. */
  async submit(button: string, fields: Record<string, string>): Promise<void> {
    await until(`the form "${button}"`, () => this.#dialog && this.#button(button))
    for (const input of this.#dialog?.querySelectorAll('input') ?? [])
      input.value = fields[input.name] ?? ''
    await this.press(button)
    const refusal = (): string | undefined =>
      this.#dialog?.querySelector('[role="alert"]')?.textContent
    await until('the server', () => !this.#dialog || refusal())
    if (refusal()) throw new Error(refusal())
  }

  get #dialog(): Element | null | undefined {
    return this.#frame.contentDocument?.querySelector('dialog[open]')
  }

  #button(text: string): HTMLElement | undefined {
    const buttons = (this.#dialog ?? this.#frame.contentDocument)?.querySelectorAll('button')
    return [...(buttons ?? [])].find(({ textContent }) => textContent === text)
  }

  async reload(): Promise<void> {
    const before = this.#frame.contentDocument
    this.#frame.contentWindow?.location.reload()
    await until('the reload', () => this.#frame.contentDocument !== before)
    await this.ready()
  }
}
