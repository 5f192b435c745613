import fs from 'node:fs'
import path from 'node:path'
import { chromium } from 'playwright-core'
import type { Browser } from 'playwright-core'
import { afterAll } from 'vitest'
import type { TestContext } from 'vitest'

function findBrowser() {
  const folders = process.env.PATH?.split(path.delimiter) ?? []
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap(name =>
    folders.map(folder => path.join(folder, name)),
  )
  return [process.env.CHROMIUM_PATH ?? '', ...candidates].find(file => fs.existsSync(file))
}

/** The tests of a file share one browser. Each page has a profile of its own. */
let launched: Promise<Browser> | undefined
afterAll(async () => (await launched)?.close())

/** With no GPU, each frame of an animation is drawn by the cores that the tests need. */
const STILL = `const sheet = new CSSStyleSheet()
sheet.replaceSync('*, ::before, ::after { animation: none !important; transition: none !important }')
document.adoptedStyleSheets = [sheet]`

/** A page in real Chromium. With no browser the test is skipped, but not under CI. */
export async function openPage(context: TestContext) {
  const executablePath = findBrowser()
  const advice =
    'No Chromium was found. Install it (on Debian: apt-get install chromium), or set CHROMIUM_PATH.'
  if (!executablePath && process.env.CI) throw new Error(advice)
  if (!executablePath) console.warn(advice)
  context.skip(!executablePath, advice)
  launched ??= chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
  const browser = await launched
  const page = await browser.newPage({ viewport: { width: 1280, height: 860 } })
  context.onTestFinished(() => page.close())
  await page.addInitScript(STILL)
  await page.route(
    url => !['127.0.0.1', 'localhost'].includes(url.hostname),
    route => route.abort(),
  )
  return page
}
