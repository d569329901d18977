// Before `heartwood new`, an app began as a clone of Heartwood, with all of its source.

import type { App } from '../../cli/app'
import { hashOf, type Files, type Given, type Starter } from '../../cli/starter'

import first from './releases/1.json'
import second from './releases/2.json'
import third from './releases/3.json'

/** The hash of every file of each release, and its manifests. */
const RELEASES = [first, second, third] as unknown as Given[]

const startsWithOneOf =
  (...patterns: string[]) =>
  (file: string): boolean =>
    new RegExp(`^(${patterns.join('|')})`).test(file)

const MOVED = [
  'api/src/lib/(database|server|kit|common/kit)/',
  'api/src/lib/envFiles',
  'web/config/',
]

/** What the kit has taken over, and Heartwood's own tests, docs and tools. */
export const isObsolete = startsWithOneOf(
  ...MOVED,
  'packages/kit/',
  'docs/',
  'tests/(?!browser/(playwright.config|support|removeDatabase))',
  'scripts/(?!seed|tsconfig)',
  '(api|web)/(generators|typetests|bench)/',
  'api/src/(__tests__/|(lib|functions/auth)/.*\\.(test|scenarios)\\.)',
  'api/test/(coverage|globalSetup|parity|rules|smtp)',
  'web/src/lib/(form|crud)/'
)

export const isMechanism = startsWithOneOf(
  'api/src/lib/(database|server|mail)/',
  'api/src/lib/members/(?!createMember)',
  'api/src/lib/envFiles',
  'web/config/'
)

/** What the package does in a file's place, even if the file stays. */
export const isBypassed = startsWithOneOf(
  'packages/kit/',
  'scripts/(db|tasks|role|removeExamples|scaffold|drift|adopt|link)[./]',
  '(api/src/lib/(common/)?kit|web/src/lib/(form|crud))/(?!index)'
)

/** These fit the third release's schemas and routes, and no earlier one's. */
const needsThirdRelease = startsWithOneOf(
  'web/src/pages/',
  'api/src/lib/common/languages/'
)

/** The first release spoke English alone. */
const ENGLISH = `import type { Language } from './common/kit'

export const languages: Language[] = [{ code: 'en' }]
`

/** The files of this release for a clone that was given `hashes`. */
export const filesFor = ({ hashes }: Given, { app, clone }: Starter): Files => {
  const isThird =
    'web/src/pages/ResetPasswordPage/ResetPasswordPage.tsx' in hashes
  const lacking: Files = {
    'api/src/lib/languages.ts': ENGLISH,
    'api/src/lib/access/index.ts': app['api/src/lib/access/index.ts'],
    'api/src/lib/access/member.ts': app['api/src/lib/access/member.ts'],
  }
  return Object.fromEntries([
    ...Object.entries(clone).filter(
      ([file]) => isThird || !needsThirdRelease(file)
    ),
    ...Object.entries(lacking).filter(([file]) => !(file in hashes)),
  ])
}

/** The release that an app is a clone of: the one with which it has most in common. */
export const releaseOf = (app: App): Given | undefined => {
  const scores = RELEASES.map(
    ({ hashes }) =>
      Object.keys(hashes).filter(
        (file) =>
          app.has(file) && hashOf(app.read(file) as string) === hashes[file]
      ).length
  )
  const index = scores.lastIndexOf(Math.max(...scores))
  // The first release's `adopt` copied many of its files too, but not this one.
  return app.has('scripts/run.mjs') && scores[index] > 0
    ? RELEASES[index]
    : undefined
}
