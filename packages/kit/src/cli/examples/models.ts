import { CLUB_COLUMNS } from './member'

const MODELS =
  'UserExample|PaymentMethod|Product|Coupon|Order|OrderItem|Activity|ProcessedEvent|Project'
const ENUMS = 'AccountType|PaymentMethodType|OrderStatus|ActivityType|Priority'

const SKIP = '/// @heartwood.skip\n'

/** The Prisma schema with the examples' models gone, or else marked for `--all` to pass over. */
export const withoutExampleModels = (
  schema: string,
  { drop }: { drop: boolean }
): string => {
  if (!drop)
    return schema.replace(
      new RegExp(`^(${SKIP})?(?=model (${MODELS}) )`, 'gm'),
      SKIP
    )

  // Only the marked ones, after a first run: a name may have been used again since.
  const mark =
    schema.includes(`${SKIP}model UserExample `) ||
    !schema.includes('model UserExample ')
      ? SKIP
      : `(?:${SKIP})?`
  const block = new RegExp(
    `^(?://.*\\n)*${mark}model (${MODELS}) \\{[^]*?^\\}\\n+`,
    'gm'
  )
  const gone = [...schema.matchAll(block)].map(([, name]) => name).join('|')
  if (!gone) return schema

  const rest = schema
    .replace(block, '')
    .replace(/^model Member \{[^}]*\}/m, (member) =>
      member.replace(new RegExp(`^ +(${CLUB_COLUMNS}) .*\\n`, 'gm'), '')
    )
    .replace(new RegExp(`^ +\\w+ +(${gone})\\[\\]\\n`, 'gm'), '')
  const isUsed = (name: string): boolean =>
    new RegExp(`^ +\\w+ +${name}\\b`, 'm').test(rest)
  return `${rest
    .replace(
      new RegExp(`^enum (${ENUMS}) \\{[^]*?^\\}\\n*`, 'gm'),
      (text, name: string) => (isUsed(name) ? text : '')
    )
    .trimEnd()}\n`
}
