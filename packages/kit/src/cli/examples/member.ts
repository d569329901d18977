// What the club asks of a member, beyond a name and a login.

import type { App } from '../app'
import type { Changes } from '../changes'
import { formatted } from '../code'

export const CLUB_COLUMNS = 'age|accountType|companyName|taxId|ftp'

const TEXTS =
  'Age|Account type|Individual|Business|Company name|Tax ID|Threshold power in watts'

/** A property, with its further lines, which are indented more. */
const property = (names: string): RegExp =>
  new RegExp(
    `^( +)'?(${names})( is required for a business)?'?(:.*|,)?\\n(\\1 .*\\n)*(\\1\\),\\n)?`,
    'gm'
  )

const COLUMN = property(CLUB_COLUMNS)
const FIELD = new RegExp(`^ +<Field .*name="(${CLUB_COLUMNS})".*\\n`, 'gm')

/** By file: what is cut out. */
const CUTS: Record<string, RegExp[]> = {
  'api/src/lib/common/models/member.ts': [
    /^ {4}crossField\(\{\n {6}field: '(companyName|taxId)'[^]*?^ {4}\}\),?\n/gm,
    COLUMN,
  ],
  'api/src/lib/members/createMember.ts': [
    COLUMN,
    /^.*'business'.*\n/m,
    new RegExp(`, (${CLUB_COLUMNS})\\b`, 'g'),
  ],
  'api/src/graphql/members.sdl.ts': [
    /^ +enum AccountType \{[^}]*\}\n+/m,
    COLUMN,
  ],
  'api/src/lib/common/languages/de.ts': [property(TEXTS)],
  'api/src/lib/common/languages/es.ts': [property(TEXTS)],
  'api/test/members.ts': [/, \{ ftp: 200 \}/],
  'web/src/pages/SignupPage/SignupPage.tsx': [
    FIELD,
    /^ +const isBusiness .*\n/m,
  ],
  'web/src/components/Member/ProfileCell/ProfileCell.tsx': [FIELD, COLUMN],
}

/** Those that only the club's fields need. */
const IMPORTS = ['choice', 'integer', 'withDefault', 'useValidParts']

const withoutUnused = (text: string, name: string): string =>
  text.includes(`${name}(`) ? text : text.replace(new RegExp(`\\s${name},`), '')

export const addPlainMember = async (
  app: App,
  changes: Changes
): Promise<void> => {
  for (const [file, cuts] of Object.entries(CUTS).filter(([file]) =>
    app.has(file)
  )) {
    const cut = cuts.reduce(
      (text, pattern) => text.replace(pattern, ''),
      String(changes.get(file) ?? app.read(file))
    )
    changes.set(
      file,
      await formatted(app, { file, text: IMPORTS.reduce(withoutUnused, cut) })
    )
  }
}
