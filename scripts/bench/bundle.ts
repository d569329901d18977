import { statSync } from 'node:fs'

import { chromium } from '@playwright/test'

import { chromiumOptions } from '../lib/chromium'
import { fromRoot } from '../lib/project'

import { withServer, type Result } from './harness'

/** The JavaScript that a browser with an empty cache fetches to show the first form. */
export const bundle = (): Promise<Result[]> =>
  withServer(async (server) => {
    const browser = await chromium.launch(chromiumOptions())
    const page = await browser.newPage()
    await page.goto(`${server.origin}/user-examples/new`, {
      waitUntil: 'networkidle',
    })
    await page.getByLabel('Email').waitFor()
    const scripts = await page.evaluate(() =>
      (performance.getEntriesByType('resource') as PerformanceResourceTiming[])
        .filter(({ name }) => name.endsWith('.js'))
        .map(({ name, encodedBodySize }) => ({ name, encodedBodySize }))
    )
    await browser.close()

    const kilobytes = (
      size: (script: (typeof scripts)[number]) => number
    ): number =>
      Math.round(scripts.reduce((sum, script) => sum + size(script), 0) / 1000)
    const sent = kilobytes(({ encodedBodySize }) => encodedBodySize)
    const gzipped = kilobytes(
      ({ name }) =>
        statSync(fromRoot('web/dist', `${new URL(name).pathname}.gz`)).size
    )

    return [
      {
        name: 'compressed JS for /user-examples/new',
        value: `${sent} KB`,
        detail: `${scripts.length} files, as sent (Brotli); ${gzipped} KB with gzip`,
      },
    ]
  })
