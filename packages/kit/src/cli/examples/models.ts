import { blocksIn, type Block } from '../../datamodel/syntax'
import { spliced } from '../code'

import { CLUB_COLUMNS } from './member'

const MODELS = [
  'UserExample',
  'PaymentMethod',
  'Product',
  'Coupon',
  'Order',
  'OrderItem',
  'Activity',
  'ProcessedEvent',
  'Project',
]
const ENUMS = [
  'AccountType',
  'PaymentMethodType',
  'OrderStatus',
  'ActivityType',
  'Priority',
]

const SKIP = '@heartwood.skip'

const isSkipped = ({ documentation }: Block): boolean =>
  Boolean(documentation?.split('\n').includes(SKIP))

/** With its comments, and the empty line after it. */
const withoutBlocks = (schema: string, blocks: Block[]): string =>
  spliced(
    schema,
    blocks.map(({ start, brace }) => ({
      start,
      end: schema.length - schema.slice(brace + 1).trimStart().length,
      text: '',
    }))
  )

const withoutFields = (
  schema: string,
  isGone: (model: string, name: string, type: string) => boolean
): string =>
  spliced(
    schema,
    blocksIn(schema)
      .filter(({ kind }) => kind === 'model')
      .map(({ name: model, keyword, brace }) => ({
        start: keyword,
        end: brace,
        text: schema
          .slice(keyword, brace)
          .split('\n')
          .filter((line, index) => {
            const [name, type] =
              (index > 0 && blocksIn(`model M {\n${line}\n}`)[0]?.lines[0]) ||
              []
            return !isGone(model, String(name), String(type))
          })
          .join('\n'),
      }))
  )

/** The Prisma schema with the examples' models gone, or else marked for `--all` to pass over. */
export const withoutExampleModels = (
  schema: string,
  { drop }: { drop: boolean }
): string => {
  const examples = blocksIn(schema).filter(
    ({ kind, name }) => kind === 'model' && MODELS.includes(name)
  )
  if (!drop) {
    const unmarked = examples.filter((each) => !isSkipped(each))
    return spliced(
      schema,
      unmarked.map(({ keyword }) => ({ start: keyword, text: `/// ${SKIP}\n` }))
    )
  }

  // Only the marked ones, after a first run: a name may have been used again since.
  const isFirstRun = examples.some(
    (each) => each.name === 'UserExample' && !isSkipped(each)
  )
  const gone = isFirstRun ? examples : examples.filter(isSkipped)
  if (gone.length === 0) return schema

  const rest = withoutFields(
    withoutBlocks(schema, gone),
    (model, name, type) =>
      model === 'Member' &&
      (CLUB_COLUMNS.includes(name) || gone.some((each) => each.name === type))
  )
  const blocks = blocksIn(rest)
  const types = blocks.flatMap(({ lines }) => lines.map(([, type]) => type))
  const unused = blocks.filter(
    ({ kind, name }) =>
      kind === 'enum' && ENUMS.includes(name) && !types.includes(name)
  )
  return `${withoutBlocks(rest, unused).trimEnd()}\n`
}
