import { useCallback, useEffect, useState } from 'react'

import { serverErrors } from '../../form/errors'
import { TEAM_HEADER } from '../../protocol/page'
import type { FieldIssue } from '../../rules'
import { phrase } from '../../rules/language'
import { toWire } from '../../rules/values'
import { IMPORT_HEADER, MAX_DRY_RUN_ISSUES } from '../../sheet/limits'
import type { NamedColumns, Preview } from '../../sheet/preview'
import type { ReadRow } from '../../sheet/read'
import type { SheetRow } from '../../sheet/table'
import { useMutation } from '../framework'
import type { Model } from '../model'
import { changeIdsIn } from '../sendOnce'

interface Outcome {
  repeated: boolean
  issues: FieldIssue[]
  issueCount?: number
  preview?: Preview | null
}

/** Where an import stands. */
export interface Progress {
  phase: 'checking' | 'checked' | 'saving'
  rows: ReadRow[]
  /** These very rows have been imported before. */
  repeated?: boolean
  failure?: string
  preview?: Preview
  /** How many problems the server found, where it has not named them all. */
  found?: number | string
}

/** Rows between two paints. */
const BATCH = 250

const withIssues = (rows: ReadRow[], issues: FieldIssue[]): ReadRow[] => {
  const all = rows.map((row) => ({ ...row, problems: [...row.problems] }))
  for (const { field: place, message: given, code, sameAs } of issues) {
    const [, index, field = 'root'] = /^(\d+)(?:\.(.+))?$/.exec(place) ?? []
    const { problems } = all[Number(index)]
    const message =
      sameAs === undefined
        ? given
        : phrase('Row {number} has the same value', {
            number: all[sameAs].number,
          })
    // A unique key of several columns is refused on each, and is one problem.
    const isSaid = (each: { field: string; message: string }): boolean =>
      each.field === field ||
      (code === 'not_unique' && each.message === message)
    if (!problems.some(isSaid)) problems.push({ field, message })
  }
  return all
}

interface Options {
  mutation: NonNullable<Model['importRows']>
  match?: string
  names?: NamedColumns
  /** The key of the team that the page shows. */
  team?: string
  rows: SheetRow[]
  readRow: (row: SheetRow) => Promise<ReadRow>
}

/** Checks the rows here and then on the server, and saves them on request. */
export const useImport = ({
  mutation,
  rows: source,
  readRow,
  match,
  names,
  team = '',
}: Options) => {
  const [progress, setProgress] = useState<Progress>({
    phase: 'checking',
    rows: [],
  })
  // Only a new key has the same rows imported again. A new object has them checked again.
  const [attempt, setAttempt] = useState<{
    key?: string
    refused?: { readRow: unknown; issues: FieldIssue[]; failure?: string }
  }>({})
  const [mutate, { client }] = useMutation(mutation, {
    fetchPolicy: 'no-cache',
  })

  const send = useCallback(
    async (
      rows: ReadRow[],
      dryRun: boolean,
      basis?: string
    ): Promise<Outcome & { changeIds: string[] }> => {
      // As text, since a list in a request may have only so many entries.
      const text = JSON.stringify(rows.map(({ input }) => toWire(input)))
      const input = {
        rows: text,
        key: attempt.key,
        dryRun,
        match,
        names,
        basis,
      }
      const reply = await mutate({
        variables: { input },
        context: {
          headers: {
            [IMPORT_HEADER]: '1',
            [TEAM_HEADER]: encodeURIComponent(team),
          },
        },
      })
      const { result } = reply.data as { result: Outcome }
      return { ...result, changeIds: changeIdsIn(reply) }
    },
    [mutate, attempt, match, names, team]
  )

  useEffect(() => {
    let current = true
    const check = async (): Promise<Progress | undefined> => {
      const rows: ReadRow[] = []
      for (const row of source) {
        if (rows.length % BATCH === 0) {
          setProgress({ phase: 'checking', rows: [...rows] })
          await new Promise((resume) => setTimeout(resume))
        }
        rows.push(await readRow(row))
        if (!current) return undefined
      }
      setProgress({ phase: 'checking', rows })
      try {
        const { repeated, issues, issueCount, preview } = await send(rows, true)
        const isCut =
          issues.length === MAX_DRY_RUN_ISSUES && issueCount !== issues.length
        const found = isCut ? (issueCount ?? `${issues.length}+`) : undefined
        // A hook may refuse a row that no dry run finds fault with.
        const refused =
          attempt.refused?.readRow === readRow ? attempt.refused : undefined
        return {
          phase: 'checked',
          rows: withIssues(
            rows,
            issues.length > 0 ? issues : (refused?.issues ?? [])
          ),
          preview: preview ?? undefined,
          failure: refused?.failure,
          repeated,
          found,
        }
      } catch (error) {
        return {
          phase: 'checked',
          rows,
          failure: serverErrors(error)[0].message,
        }
      }
    }
    check().then((result) => current && result && setProgress(result))
    return () => void (current = false)
  }, [source, readRow, send, attempt])

  /** Once the rows are stored, it gives the changes that can be undone. After a failure it can be called again. */
  const save = async (): Promise<string[] | undefined> => {
    const { rows, preview } = progress
    setProgress({ phase: 'saving', rows })
    try {
      const { changeIds } = await send(rows, false, match && preview?.basis)
      client.cache.evict({ id: 'ROOT_QUERY', broadcast: false })
      return changeIds
    } catch (error) {
      const errors = serverErrors(error)
      const [{ message, conflict }] = errors
      const issues = errors
        .filter(({ field }) => field.startsWith('rows.'))
        .map(({ field, message }) => ({
          field: field.slice('rows.'.length),
          message,
          code: 'refused',
        }))
      // Something was stored meanwhile. A dry run gives all that is now in the way.
      if (issues.length > 0 || conflict)
        setAttempt({
          ...attempt,
          refused: {
            readRow,
            issues,
            failure: issues.length > 0 ? undefined : message,
          },
        })
      else setProgress({ phase: 'checked', rows, preview, failure: message })
      return undefined
    }
  }

  const again = (): void =>
    setAttempt({ key: `${Date.now()} ${Math.random()}` })
  return { ...progress, save, again }
}
