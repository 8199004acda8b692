// Plays the README's demo on a lab of its own, and records docs/offline-reload.gif.
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { chromium, expect, type Page } from '@playwright/test'
import { launchOptions } from '../support/find-browser.ts'
import { root, tempFolder } from '../support/folders.ts'
import { freePorts, launch } from '../support/launcher.ts'
import { panelOf } from '../support/panel.ts'
import { encodeGif, type Frame } from './gif.ts'

const PATTERNS: number[] = [1, 2, 3, 4]
const MAX_BYTES: number = 400_000
const SCREEN = { width: 1280, height: 720 }
const CAPTION_PX: number = 44

/** A reload cannot be seen in a still, so each one says underneath what has just been done. */
async function photograph(page: Page, caption: string): Promise<Buffer> {
  const bar = await page.evaluateHandle(
    ({ text, top, height }) => {
      const element = document.body.appendChild(document.createElement('p'))
      element.textContent = text
      element.style.cssText = `position: absolute; inset: ${top}px 0 auto; background: #232936; color: white;
        font-size: 20px; font-weight: 600; line-height: ${height}px; text-align: center`
      return element
    },
    { text: caption, top: SCREEN.height, height: CAPTION_PX },
  )
  const clip = { x: 0, y: 0, width: SCREEN.width, height: SCREEN.height + CAPTION_PX }
  const png = await page.screenshot({ fullPage: true, clip })
  await bar.evaluate((element) => element.remove())
  return png
}

async function play(page: Page): Promise<Frame[]> {
  const frames: Frame[] = []
  const offline = page.getByRole('checkbox', { name: 'Offline' })
  const everywhere = page.getByRole('textbox', { name: 'Write in all' })

  async function shoot(caption: string, standings: RegExp[], milliseconds = 3500): Promise<void> {
    await expect(page.locator('.standing')).toHaveText(standings, { timeout: 90_000 })
    frames.push({ png: await photograph(page, caption), milliseconds })
  }
  const inAll = (standing: RegExp): RegExp[] => Array(4).fill(standing)

  await panelOf(page, 1).add('Water the plants')
  await panelOf(page, 4).ready()
  for (const pattern of PATTERNS) await panelOf(page, pattern).row('Water the plants').waitFor()
  await expect(page.locator('.postgres')).toContainText('Water the plants')
  await shoot('Four patterns share one list.', inAll(/^In step/), 2000)

  await offline.check()
  await everywhere.fill('Milk')
  await shoot('Go offline, and write in all four.', inAll(/^In step/), 2000)
  await everywhere.press('Enter')
  await shoot('Each has one write pending.', inAll(/^1 pending/))

  await page.reload()
  const lost = [/^1 LOST/, /^1 LOST/]
  await shoot('Reload. Patterns 1 and 2 have lost theirs.', [...lost, /^1 pending/, /^1 pending/])

  await offline.uncheck()
  for (const pattern of PATTERNS)
    await panelOf(page, pattern).shows(['Water the plants', 'Milk (from 3)', 'Milk (from 4)'])
  const [stillLost, inStep] = [/^1 LOST\s*Got it/, /^In step.*all 3/]
  const standings = [stillLost, stillLost, inStep, inStep]
  await shoot('Back online, patterns 3 and 4 deliver theirs.', standings, 5000)
  return frames
}

const folder = await tempFolder()
const lab = await launch(['start'], { ...(await freePorts()), DATA_DIR: folder.path })
try {
  const browser = await chromium.launch(launchOptions())
  const page = await browser.newPage({ viewport: SCREEN })
  await page.goto(new URL('/?room=demo', lab.url).href)
  const gif = encodeGif(await play(page).finally(() => browser.close()))
  if (gif.length > MAX_BYTES) throw new Error(`At ${gif.length} bytes, the GIF is too large.`)
  await writeFile(join(root, 'docs/offline-reload.gif'), gif)
} finally {
  await lab.stop()
  await folder.remove()
}
