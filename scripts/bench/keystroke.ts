import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'

import { chromium, type Browser } from '@playwright/test'
import { build } from 'esbuild'

import { chromiumOptions } from '../lib/chromium'
import { fromRoot } from '../lib/project'

import { median, sized, type Result } from './harness'

const ROUNDS = sized(9, 1)
const KEYS = 'abcdefghijklmnopqrstuvwxyz'.slice(0, sized(26, 2))

/** Opens a form, and gives a function for the main thread's time per keystroke, in ms. */
const openForm = async (browser: Browser, url: string) => {
  const page = await browser.newPage()
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  await page.goto(url)
  const input = page.getByLabel('Name').nth(5)

  const spent = async () => {
    const { metrics } = await session.send('Performance.getMetrics')
    const of = (wanted: string): number =>
      Number(metrics.find(({ name }) => name === wanted)?.value) * 1000
    return { all: of('TaskDuration'), script: of('ScriptDuration') }
  }

  return async () => {
    await input.fill('x')
    const before = await spent()
    // Slowly enough that each key gets a frame of its own.
    await page.keyboard.type(KEYS, { delay: 40 })
    const after = await spent()
    if ((await input.inputValue()) !== `x${KEYS}`)
      throw new Error('Keys were lost')
    return {
      all: (after.all - before.all) / KEYS.length,
      script: (after.script - before.script) / KEYS.length,
    }
  }
}

/** One keystroke in a large and in a small form, with layout and paint. */
export const keystroke = async (): Promise<Result[]> => {
  const folder = mkdtempSync(path.join(tmpdir(), 'heartwood-bench-'))
  await build({
    entryPoints: [fromRoot('web/bench/rowsForm.tsx')],
    outdir: folder,
    bundle: true,
    minify: true,
    jsx: 'automatic',
    tsconfigRaw: {
      compilerOptions: {
        baseUrl: fromRoot('web'),
        paths: { 'src/*': ['src/*'] },
      },
    },
    define: { 'process.env.NODE_ENV': '"production"', RWJS_ENV: '{}' },
  })
  writeFileSync(
    path.join(folder, 'index.html'),
    '<!doctype html><link rel="stylesheet" href="rowsForm.css"><body><script src="rowsForm.js"></script>'
  )

  const browser = await chromium.launch(chromiumOptions())
  try {
    const url = `file://${folder}/index.html?rows=`
    const small = await openForm(browser, `${url}20`)
    const large = await openForm(browser, `${url}200`)
    const rounds: Record<'few' | 'many', Record<'all' | 'script', number>>[] =
      []
    while (rounds.length <= ROUNDS)
      rounds.push({ few: await small(), many: await large() })

    const time = (size: 'few' | 'many', part: 'all' | 'script'): number =>
      median(rounds.slice(1).map((round) => round[size][part]))
    const ratio = time('many', 'all') / time('few', 'all')
    const both = (part: 'all' | 'script'): string =>
      `${time('many', part).toFixed(2)} and ${time('few', part).toFixed(2)} ms`
    return [
      {
        name: 'a keystroke in 200 rows ÷ in 20',
        value: ratio.toFixed(2),
        target: '2 or less',
        met: ratio <= 2,
        detail: `${both('all')} of the main thread; in script, ${both('script')}`,
      },
    ]
  } finally {
    await browser.close()
    rmSync(folder, { recursive: true })
  }
}
