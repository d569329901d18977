import { existsSync } from 'node:fs'
import path from 'node:path'

// The first is the same engine with no browser around it, which is Playwright's own default.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
]

/** Launch options for the Chromium at CHROMIUM_PATH, or else on PATH. */
export const chromiumOptions = () => {
  const folders = (process.env.PATH ?? '').split(path.delimiter)
  const executablePath =
    process.env.CHROMIUM_PATH ??
    NAMES.flatMap((name) =>
      folders.map((folder) => path.join(folder, name))
    ).find((file) => existsSync(file))
  if (!executablePath) {
    throw new Error('No Chromium on PATH. Install it, or set CHROMIUM_PATH.')
  }
  return { executablePath, args: ['--disable-quic'] }
}
