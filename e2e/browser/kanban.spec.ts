import { randomUUID } from 'node:crypto'
import { violationsIn } from '../support/axe.ts'
import { expect, orInAll, test } from '../support/fixtures.ts'

function boardOf(page) {
  const lane = (name) => page.getByRole('region', { name })
  const button = (name) => page.getByRole('button', { name, exact: true })
  async function enter(name, text) {
    await page.getByRole('textbox', { name }).fill(text)
    await page.keyboard.press('Enter')
  }
  return {
    page,
    lane,
    button,
    enter,
    card: (title) => page.locator('.card').filter({ has: button(title) }),
    settled: () => page.locator('.board[data-ready="true"][data-pending="0"]').waitFor(),
    isOn: (name) => expect(button(name)).toHaveAttribute('aria-current', 'true'),
    async add(name, title) {
      await enter(`New card in ${name}`, title)
      await button(title).waitFor()
    },
    async edit(title, fields, meanwhile = async () => {}) {
      await button(`Edit ${title}`).click()
      await meanwhile()
      const dialog = page.getByRole('dialog')
      for (const [label, value] of Object.entries(fields)) {
        if (label === 'Board') await dialog.getByRole('combobox').selectOption({ label: value })
        else await dialog.getByLabel(label).fill(value)
      }
      await button('Save').click()
    },
    async dragByKeyboard(title, key, over) {
      await button(title).press('Space')
      await expect(page.getByText(new RegExp(`^Over .*, at ${title}`))).toBeAttached()
      await page.keyboard.press(key)
      await expect(page.getByText(`Over ${over}`)).toBeAttached()
      await page.keyboard.press('Space')
    },
    async deleteBoard(name, choice) {
      await button(name).click()
      await button('Delete board').click()
      await button(choice).click()
      await expect(button(name)).toHaveCount(0)
    },
    lanes: () =>
      Promise.all(
        ['To do', 'Doing', 'Done'].map((name) => lane(name).locator('.handle').allTextContents()),
      ),
  }
}

test('browsers on patterns 3 and 4 add and move cards offline, reconnect, and agree', async ({
  lab,
  context,
  browser,
}) => {
  const otherContext = await browser.newContext()
  const ann = boardOf(await lab.visit('view=kanban'))
  const bob = boardOf(await lab.visit('view=kanban', await otherContext.newPage()))
  await bob.page.getByRole('navigation', { name: 'Pattern' }).getByText('4').click()
  await expect(bob.page).toHaveURL(/view=kanban&pattern=4/)
  await bob.settled()
  await ann.add('To do', 'By mouse')
  await ann.add('To do', 'By keyboard')
  await expect.poll(bob.lanes).toEqual([['By mouse', 'By keyboard'], [], []])
  expect([ann, bob].map(({ page }) => page.workers().length > 0)).toEqual([false, true])
  for (const each of [context, otherContext]) await each.setOffline(true)

  await ann.add('To do', "Ann's")
  await ann.button('By mouse').hover()
  const target = await ann.lane('Done').locator('.lane-end').boundingBox()
  await ann.page.mouse.down()
  await ann.page.mouse.move(target.x + target.width / 2, target.y + target.height / 2, {
    steps: 10,
  })
  await expect(ann.page.getByText('Over Done')).toBeAttached()
  await ann.page.mouse.up()
  await expect.poll(ann.lanes).toEqual([['By keyboard', "Ann's"], [], ['By mouse']])

  await bob.add('Doing', "Bob's")
  await bob.dragByKeyboard('By keyboard', 'ArrowRight', 'Doing')
  await expect.poll(async () => (await bob.lanes())[1].toSorted()).toEqual(["Bob's", 'By keyboard'])
  const [, doing] = await bob.lanes()

  for (const each of [context, otherContext]) await each.setOffline(false)
  for (const board of [ann, bob])
    await expect.poll(board.lanes).toEqual([["Ann's"], doing, ['By mouse']])
  expect(await lab.sql('DELETE FROM cards WHERE room = $1 RETURNING id')).toHaveLength(4)
  await otherContext.close()
})

for (const pattern of orInAll([4], [3, 4])) {
  test(`in ${pattern}, boards and cards are edited, reordered, resent and deleted as Postgres has them`, async ({
    lab,
  }) => {
    const stored = (columns) =>
      lab.sql(`SELECT ${columns} FROM cards WHERE room = $1 ORDER BY position, id`)
    await lab.sql(
      `INSERT INTO cards (room, id, title, lane, position, estimate) VALUES
       ($1, gen_random_uuid(), 'A', 'todo', 1, 0.1),
       ($1, gen_random_uuid(), 'B', 'todo', 1.0000000000000002, NULL),
       ($1, gen_random_uuid(), 'C', 'todo', 2, NULL)`,
    )
    const board = boardOf(await lab.visit(`view=kanban&pattern=${pattern}`))
    const { page, button } = board
    await board.settled()
    await expect(button('Delete board')).toHaveCount(0)

    await test.step('a card goes where no float is left', async () => {
      await board.dragByKeyboard('C', 'ArrowUp', 'To do, at B')
      await expect.poll(() => stored('title')).toEqual([...'ACB'].map((title) => ({ title })))
      await expect.poll(board.lanes).toEqual([['A', 'C', 'B'], [], []])
    })

    await test.step('an edit writes only what it changed', async () => {
      await board.edit('B', { Due: '2030-01-31', Labels: 'bug, "ui"', Estimate: '0.2' })
      await expect(board.card('B')).toContainText('bug"ui"Due 2030-01-31Est. 0.2synced')
      await expect(board.lane('To do').locator('.total')).toHaveText('Estimate 0.3')
      await board.edit('B', { Due: '' }, async () => {
        await lab.sql("UPDATE cards SET title = 'B2' WHERE room = $1 AND title = 'B'")
        await expect(page.locator('.handle').last()).toHaveText('B2')
        expect(await violationsIn(page)).toEqual([])
      })
      await expect
        .poll(async () => (await stored('title, due, labels, estimate')).at(-1))
        .toEqual({ title: 'B2', due: null, labels: ['bug', '"ui"'], estimate: '0.2' })
    })

    await test.step('a rejected board and its cards are one notice, and are resent together', async () => {
      await page.getByRole('checkbox', { name: 'Offline' }).check()
      await board.enter('New board', 'Trip #reject')
      await board.isOn('Trip #reject')
      await board.add('To do', 'Pack')
      await board.add('Done', 'Book')
      await expect(page.locator('.card .number')).toHaveCount(0)
      await page.getByRole('checkbox', { name: 'Offline' }).uncheck()
      await expect(page.getByRole('alert').filter({ hasText: 'Could not' })).toHaveText([
        /“Trip #reject”, with “Pack”, “Book”.*refuses names/,
      ])
      await board.isOn('Main board')
      expect(await violationsIn(page)).toEqual([])
      await button('Edit and resend').click()
      await board.enter('Text to resend', 'Trip')
      await board.isOn('Trip')
      await board.settled()
      const { number } = (await stored('title, number')).find(({ title }) => title === 'Pack')
      await expect(board.card('Pack').locator('.number')).toHaveText(`#${number}`)
    })

    await test.step('a board is deleted and its cards kept, in one transaction', async () => {
      await button('Rename board').click()
      await board.enter('Name', 'Holiday')
      await board.isOn('Holiday')
      await button('Delete board').click()
      await button('Keep its cards').click()
      await expect.poll(async () => (await board.lanes()).flat()).toHaveLength(5)
      await board.settled()
      expect(await lab.sql('SELECT FROM boards WHERE room = $1')).toEqual([])
      const kept =
        "SELECT DISTINCT xmin::text FROM cards WHERE room = $1 AND title IN ('Pack', 'Book')"
      expect(await lab.sql(kept)).toHaveLength(1)
    })

    await test.step('a card moves to another board, and is deleted with it', async () => {
      await board.enter('New board', 'Bin')
      await board.isOn('Bin')
      await button('Main board').click()
      await board.edit('A', { Board: 'Bin' })
      await expect(board.lane('To do').locator('.total')).toHaveText('Estimate 0.2')
      await button('Delete Pack').click()
      await button('Bin').click()
      await expect.poll(board.lanes).toEqual([['A'], [], []])
      await button('Delete board').click()
      await button('Delete its cards too').click()
      await expect.poll(board.lanes).toEqual([['C', 'B2'], [], ['Book']])
      await expect.poll(() => stored('title')).toHaveLength(3)
    })
    await lab.sql('DELETE FROM cards WHERE room = $1')
  })
}

/** Each board is a name, and a letter for each of its cards. */
async function seed(lab, boards) {
  for (const [name, titles] of Object.entries(boards)) {
    await lab.sql('INSERT INTO boards (room, id, name) VALUES ($1, $2, $3)', randomUUID(), name)
    for (const title of titles) await addCard(lab, name, title)
  }
}

const addCard = (lab, board, title) =>
  lab.sql(
    `INSERT INTO cards (room, id, board_id, title, lane, position)
     SELECT room, gen_random_uuid(), id, $3, 'todo', ascii($3) FROM boards WHERE room = $1 AND name = $2`,
    board,
    title,
  )

async function whereCardsAre(lab) {
  const rows = await lab.sql(
    `SELECT title, name FROM cards c LEFT JOIN boards b ON b.id = board_id WHERE c.room = $1`,
  )
  return Object.fromEntries(rows.map(({ title, name }) => [title, name]))
}

for (const pattern of orInAll([4], [3, 4])) {
  test(`in ${pattern}, deleting boards offline respects what others did to their cards meanwhile`, async ({
    lab,
  }) => {
    await seed(lab, { Trip: 'ABC', Other: '', Bin: 'X', Emptied: 'M', Gone: 'G' })
    const board = boardOf(await lab.visit(`view=kanban&pattern=${pattern}`))
    const { page, button } = board
    const offline = page.getByRole('checkbox', { name: 'Offline' })
    await board.settled()
    await offline.check()
    for (const name of ['Trip', 'Emptied', 'Gone']) await board.deleteBoard(name, 'Keep its cards')
    await board.deleteBoard('Bin', 'Delete its cards too')
    await expect.poll(board.lanes).toEqual([[...'ABCGM'], [], []])

    await addCard(lab, 'Trip', 'D')
    await addCard(lab, 'Bin', 'Y')
    await lab.sql("DELETE FROM cards WHERE room = $1 AND title = 'B'")
    await lab.sql("DELETE FROM boards WHERE room = $1 AND name = 'Gone'")
    await lab.sql(
      `UPDATE cards SET board_id = (SELECT id FROM boards WHERE room = $1 AND name = 'Other')
       WHERE room = $1 AND title IN ('C', 'M')`,
    )
    await offline.uncheck()

    await expect(page.getByRole('alert')).toHaveText([
      /Could not delete the board “Bin”It has a card that you had not seen there: “Y”/,
    ])
    await board.settled()
    await board.isOn('Bin')
    await button('Main board').click()
    await expect.poll(board.lanes).toEqual([['A', 'D'], [], []])
    const kept = { A: null, D: null, C: 'Other', M: 'Other' }
    expect(await whereCardsAre(lab)).toEqual({ ...kept, X: 'Bin', Y: 'Bin' })

    await button('Choose again').click()
    await expect(page.getByRole('dialog')).toContainText('You can see 2 cards')
    await expect.poll(board.lanes).toEqual([['X', 'Y'], [], []])
    await button('Delete its cards too').click()
    await expect.poll(() => whereCardsAre(lab)).toEqual(kept)
    await board.settled()
    await expect(page.getByRole('alert')).toHaveCount(0)
    expect(await lab.sql('SELECT name FROM boards WHERE room = $1')).toEqual([{ name: 'Other' }])
    await lab.sql('DELETE FROM cards WHERE room = $1')
  })
}

test("a board's deletion is named while it waits, and the todo list can send it", async ({
  lab,
}) => {
  await seed(lab, { Trip: 'A', Stuck: 'B' })
  const board = boardOf(await lab.visit('view=kanban'))
  const { page, button } = board
  const offline = page.getByRole('checkbox', { name: 'Offline' })
  await board.settled()

  lab.proxy.faults.writes = () => ({ status: 500 })
  await board.deleteBoard('Stuck', 'Keep its cards')
  await expect(page.getByRole('alert')).toContainText('Not getting through: “Stuck”.', {
    timeout: 30_000,
  })
  await button('Withdraw').click()
  await expect(page.getByRole('alert')).toContainText(['May not have deleted the board “Stuck”'])

  await offline.check()
  lab.proxy.restore()
  await board.deleteBoard('Trip', 'Keep its cards')
  await page.reload()
  await expect(page.locator('.pending-changes')).toContainText(
    'delete the board “Trip”, and keep its cards',
  )
  await lab.visit('only=3', page)
  await offline.uncheck()
  await expect.poll(() => whereCardsAre(lab)).toEqual({ A: null, B: 'Stuck' })
  await lab.sql('DELETE FROM cards WHERE room = $1')
})

test('a card that the first release left unsent shows, and is sent', async ({ lab }) => {
  const board = boardOf(await lab.visit('view=kanban'))
  await board.settled()
  lab.proxy.cut()
  const id = randomUUID()
  const value = { id: randomUUID(), title: 'Old', lane: 'doing', position: 0 }
  await board.page.evaluate(
    ([key, text]) => localStorage.setItem(key, text),
    [
      `write-patterns.${lab.room}:outbox:cards:${id}`,
      JSON.stringify({ format: 1, operation: 'insert', value, status: 'queued', id, order: 1 }),
    ],
  )
  await board.page.reload()
  await expect.poll(board.lanes).toEqual([[], ['Old'], []])
  lab.proxy.restore()
  await expect(board.card('Old')).toContainText(/#\d+synced/)
  expect(await lab.sql('DELETE FROM cards WHERE room = $1 RETURNING title')).toEqual([
    { title: 'Old' },
  ])
})

test('an empty board offers cards, and after an offline reload names its pending move', async ({
  lab,
}) => {
  const board = boardOf(await lab.visit('view=kanban'))
  const { page } = board
  await expect(page.getByRole('heading', { name: 'Kanban board' })).toBeVisible()
  await board.button('Start with sample cards').waitFor()
  expect(await lab.sql('SELECT 1 FROM cards WHERE room = $1')).toEqual([])
  await board.button('Start with sample cards').click()
  await expect(page.locator('.card[data-state="synced"]')).toHaveCount(5)

  await page.getByRole('checkbox', { name: 'Offline' }).check()
  await board.dragByKeyboard('Fill the board', 'ArrowLeft', 'Doing')
  await page.locator('.board[data-pending="1"]').waitFor()
  await page.reload()
  await expect(page.locator('.pending-changes')).toContainText('move “Fill the board” to Doing')
})

for (const pattern of orInAll([3], [3, 4])) {
  const other = pattern === 3 ? 4 : 3
  test(`in ${pattern}, drags land where aimed, and no card or edit goes astray`, async ({
    lab,
  }) => {
    await seed(lab, { Long: 'ABCDEFGHIJKL', Doomed: 'X', Brief: '' })
    const board = boardOf(await lab.visit(`view=kanban&pattern=${pattern}`))
    const { page, button } = board
    const offline = page.getByRole('checkbox', { name: 'Offline' })
    const alerts = page.getByRole('alert').filter({ hasText: 'Could not' })
    const patterns = page.getByRole('navigation', { name: 'Pattern' })
    const lanes = (...all) => expect.poll(board.lanes).toEqual(all.map((titles) => [...titles]))
    await button('Long').click()

    await test.step('a card crosses to an empty lane, and a drop outside cancels', async () => {
      async function drag(title, x, over) {
        await button(title).hover()
        const { y } = await button(title).boundingBox()
        await page.mouse.down()
        await page.mouse.move(x, y + 10, { steps: 4 })
        await expect(page.getByText(`Over ${over}.`)).toBeAttached()
        await page.mouse.up()
        await expect(page.locator('[data-dragging="true"]')).toHaveCount(0)
      }
      await drag('B', 2, 'no lane')
      await drag('A', (await board.lane('Done').boundingBox()).x + 30, 'Done')
      await lanes('BCDEFGHIJKL', '', 'A')
      await board.dragByKeyboard('K', 'ArrowRight', 'Doing.')
      await lanes('BCDEFGHIJL', 'K', 'A')
      await expect(button('K')).toBeFocused()
      await board.dragByKeyboard('B', 'ArrowDown', 'To do, at C')
      await lanes('CBDEFGHIJL', 'K', 'A')
      await expect(button('B')).toBeFocused()
      await board.settled()
    })

    await test.step('a card typed on a board that goes is placed by its author', async () => {
      await button('Brief').click()
      await page.getByRole('textbox', { name: 'New card in Doing' }).fill('T')
      await lab.sql("DELETE FROM boards WHERE room = $1 AND name = 'Brief'")
      await page.getByText('It may have been deleted').waitFor()
      await page.keyboard.press('Enter')
      await page.getByRole('dialog').getByRole('combobox').selectOption({ label: 'Long' })
      await button('Add card').click()
      await lanes('CBDEFGHIJL', 'KT', 'A')
      await board.settled()
    })

    await test.step('the cards of a board that has gone are one notice, and resent whole', async () => {
      await button('Doomed').click()
      await offline.check()
      await board.edit('X', { Estimate: '2' })
      await board.add('To do', 'Y')
      await board.add('Done', 'Z')
      await board.edit('Y', { Due: '2030-01-31', Labels: 'bug' })
      await board.enter('New board', 'Bad #reject')
      await board.isOn('Bad #reject')
      await button('Rename board').click()
      await board.enter('Name', 'Good')
      await board.isOn('Good')
      await lab.sql("DELETE FROM boards WHERE room = $1 AND name = 'Doomed'")
      await offline.uncheck()
      await expect(alerts).toHaveText([
        /3 cards.*“X”, Est. 2“Y”, bug, Due 2030-01-31“Z”/,
        /Could not add “Bad #reject”, later renamed “Good”/,
      ])
      await button('Edit and resend').click()
      await page.getByRole('textbox', { name: 'Text to resend' }).evaluate(({ form }) => {
        form.requestSubmit()
        form.requestSubmit()
      })
      await alerts.getByRole('combobox').selectOption({ label: 'Good' })
      await button('Resend').click()
      await lanes('XY', '', 'Z')
      await board.settled()
      await expect(alerts).toHaveCount(0)
      await expect(board.card('X')).toContainText('Est. 2synced')
      await expect(board.card('Y')).toContainText('bugDue 2030-01-31synced')
    })

    await test.step('a move is not blamed for a neighbour that has gone', async () => {
      await lab.sql(
        `UPDATE cards SET lane = 'doing', position = CASE title WHEN 'X' THEN 1 ELSE 1.0000000000000002 END
         WHERE room = $1 AND title IN ('X', 'Y')`,
      )
      await lab.sql("UPDATE cards SET lane = 'doing', position = 2 WHERE room = $1 AND title = 'Z'")
      await lanes('', 'XYZ', '')
      await offline.check()
      await board.dragByKeyboard('Z', 'ArrowUp', 'Doing, at Y')
      await lanes('', 'XZY', '')
      await lab.sql("DELETE FROM cards WHERE room = $1 AND title = 'Y'")
      await offline.uncheck()
      await expect(alerts).toHaveText([/“Z”It, or a card that had to make room for it, no longer/])
      await button('Dismiss').click()
      await expect(alerts).toHaveCount(0)
    })

    await test.step('a switch waits for unsent writes, and keeps the board', async () => {
      await offline.check()
      await board.enter('New card in Done', 'U')
      await patterns.getByText(`${other}`).click()
      await page
        .getByText(`stays on pattern ${pattern} until the server has answered the 1 change`)
        .waitFor()
      await lanes('', pattern === 4 ? 'XZ' : '', 'U')
      await offline.uncheck()
      await expect(patterns.locator('[aria-current="page"] b')).toHaveText(`${other}`)
      await board.isOn('Good')
      await lanes('', 'XZ', 'U')
    })

    if (pattern === 3)
      await test.step('after Switch anyway, the way back still waits for unsent writes', async () => {
        await offline.check()
        await board.enter('New card in Done', 'V')
        await button('V').waitFor()
        await patterns.getByText('3').click()
        await button('Switch anyway').click()
        await expect(button('Switch anyway')).toHaveCount(0)
        await board.enter('New card in To do', 'W')
        await button('W').waitFor()
        await patterns.getByText('4').click()
        await page
          .getByText('stays on pattern 3 until the server has answered the 1 change')
          .waitFor()
        await offline.uncheck()
        await expect(patterns.locator('[aria-current="page"] b')).toHaveText('4')
        await lanes('W', 'XZ', 'UV')
        await board.settled()
      })
    await lab.sql('DELETE FROM cards WHERE room = $1')
  })
}

test('a card typed while pattern 4 loads is sent, though the person switches at once', async ({
  lab,
}) => {
  const board = boardOf(await lab.visit('view=kanban&pattern=4'))
  await board.enter('New card in To do', 'Early')
  await board.page.getByRole('navigation', { name: 'Pattern' }).getByText('3').click()
  await expect.poll(() => whereCardsAre(lab), { timeout: 30_000 }).toEqual({ Early: null })
  await lab.sql('DELETE FROM cards WHERE room = $1')
})
