import type { Part } from '../../protocol/summary'
import { fieldInfo } from '../../rules'
import { formatAmount } from '../../rules/formatAmount'
import { propertiesOf } from '../../rules/unknown'
import { useCurrentTeams } from '../chosenTeam'
import { ruleAt } from '../display'
import { useQuery } from '../framework'
import type { Document, Model, ModelRow } from '../model'

export interface Summarized<Row extends ModelRow> {
  model: Model<Row>
  title: string
  /** The column to add up. Without it, the rows are counted. */
  sum?: keyof Row & string
  /** As a list's: `{ status: 'OPEN' }`. */
  filter?: Partial<Record<keyof Row, unknown>>
}

/** A model's figures, in the team that the user has switched to. */
export const useSummary = <Row extends ModelRow>(
  { model, sum, filter }: Summarized<Row>,
  by?: string
) => {
  const teams = useCurrentTeams()
  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone
  const result = useQuery(model.summary as Document, {
    variables: { sum, by, filter, zone, teams },
    skip: !teams,
    fetchPolicy: 'no-cache',
  })
  const rule = sum && ruleAt(model, sum)
  const { currency } = model.fields?.[sum ?? ''] ?? {}
  const places =
    (rule ? fieldInfo(rule).places : undefined) ?? (currency ? 2 : 0)
  return {
    result,
    parts: propertiesOf<{ parts: Part[] }>(result.data).parts,
    inWords: (value: string | number): string =>
      formatAmount(value, { places, currency }),
  }
}
