import { expect, type Page } from '@playwright/test'

/** One panel, known only by its markup. A ticked todo is written as "✓ title". */
export function panelOf(page: Page, pattern: number, scope = page) {
  const root = scope.locator(`[data-pattern="${pattern}"]`)
  const checkbox = (title: string) => root.getByRole('checkbox', { name: title, exact: true })
  const button = (name: string) => root.getByRole('button', { name, exact: true })
  const list = () =>
    root
      .locator('li[data-todo-id]')
      .evaluateAll((rows) =>
        rows.map(
          (row) =>
            `${row.dataset.completed === 'true' ? '✓ ' : ''}${row.querySelector('label').textContent}`,
        ),
      )

  async function type(name: string, text: string) {
    const box = root.getByRole('textbox', { name, exact: true })
    await box.fill(text)
    await box.press('Enter')
  }

  return {
    page,
    root,
    list,
    type,
    button,
    checkbox,
    alerts: root.getByRole('alert'),
    row: (title: string) =>
      root.locator('li[data-todo-id]').filter({ has: scope.getByText(title, { exact: true }) }),
    add: (title: string) => type('New todo', title),
    /** One a frame, for a fraction of what typing them costs. */
    addAll: (titles: string[]) =>
      root.getByRole('textbox', { name: 'New todo' }).evaluate(async (input, titles) => {
        for (const value of titles) {
          Object.assign(input, { value }).form.requestSubmit()
          await new Promise(requestAnimationFrame)
        }
      }, titles),
    tick: (title: string) => checkbox(title).click(),
    remove: (title: string) => button(`Delete ${title}`).click(),
    async rename(title: string, to: string) {
      await button(`Edit ${title}`).click()
      await type('Title', to)
    },
    ready: () => root.and(scope.locator('[data-ready="true"]')).waitFor({ timeout: 90_000 }),
    hasPending: (count: number) => expect(root).toHaveAttribute('data-pending', `${count}`),
    shows: (todos: string[]) => expect.poll(list).toEqual(todos),

    /** From now on, records each different list that the DOM ever holds. */
    async watch() {
      const history = await root.evaluateHandle((panel) => {
        const lists = []
        const observer = new MutationObserver(() => {
          const rows = [...panel.querySelectorAll('li[data-todo-id]')]
          const now = rows.map(
            (row) =>
              `${row.dataset.completed === 'true' ? '✓ ' : ''}${row.querySelector('label').textContent}`,
          )
          if (now.join('\n') !== lists.at(-1)?.join('\n')) lists.push(now)
        })
        observer.observe(panel, {
          subtree: true,
          childList: true,
          attributes: true,
          characterData: true,
        })
        // A first change, so that the list as it is now is recorded too.
        panel.toggleAttribute('data-watched')
        return lists
      })
      return () => history.jsonValue()
    },
  }
}
