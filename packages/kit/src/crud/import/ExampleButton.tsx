import { serverErrors } from '../../form/errors'
import { phrase } from '../../rules/language'
import { columnsOf } from '../../sheet/columns'
import { READABLE } from '../access'
import type { RelatedRow } from '../display'
import { download } from '../download'
import { toast, useQuery } from '../framework'
import { namesOf } from '../model'
import { sheetColumnsOf } from '../sheetColumns'
import { useTeam } from '../useTeam'

import type { Imported } from './Outcome'

/** Gives a file that imports as it is: where a relation is required, it names a row that exists. */
export const ExampleButton = ({ model }: { model: Imported }) => {
  const { schema, related = {}, options, matchBy } = model
  const { client } = useQuery(READABLE, { skip: true })
  const { field: teamField, only, chosen } = useTeam(model, { toWrite: true })

  const firstFor = async (
    field: string,
    within?: string
  ): Promise<RelatedRow | undefined> => {
    if (!options) return undefined
    const variables = { field, search: '', chosen: [], within }
    const { data } = await client.query({ query: options, variables })
    return (data as { rows: RelatedRow[] }).rows[0]
  }

  const save = async (): Promise<void> => {
    const own = columnsOf(schema)
    const pagesTeam = only ?? chosen
    const team =
      pagesTeam ?? (teamField ? (await firstFor(teamField))?.value : undefined)
    const known: Record<string, string> = {}
    for (const { path, required } of own.filter((each) => related[each.path])) {
      const isNeeded = required || (path === teamField && !pagesTeam)
      const row = isNeeded ? await firstFor(path, team) : undefined
      known[path] = row?.value ?? ''
      known[related[path]?.name ?? ''] = row?.label ?? ''
    }
    // By name where the import takes names, and without the team that the page has.
    const columns = (matchBy ? sheetColumnsOf(model) : own).filter(
      ({ path, namedIn }) =>
        !namedIn &&
        (path in known || own.some((each) => each.path === path)) &&
        !(pagesTeam && [teamField, related[teamField]?.name].includes(path))
    )
    const { exampleCsv } = await import('../../sheet/write')
    download(namesOf(model).Many, exampleCsv(schema, columns, known))
  }

  return (
    <button
      className="hw-button"
      onClick={() =>
        save().catch((failure) => toast.error(serverErrors(failure)[0].message))
      }
    >
      {phrase('Download an example file')}
    </button>
  )
}
