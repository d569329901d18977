// From the person's choices to what the server is asked.

import { fieldInfo, isBlank } from '../../rules'
import { phrase } from '../../rules/language'
import { matchColumns, type Column } from '../../sheet/columns'
import type { Sheet } from '../../sheet/parse'
import { VERSION, type NamedColumns, type Preview } from '../../sheet/preview'
import type { Answers, Question } from '../../sheet/questions'

/** In place of a column to match by. */
export const ALL_NEW = '-'

/** By heading, except that words under a number's heading, such as `vendorId`, are names. */
export const firstPaths = (
  { header, rows }: Sheet,
  columns: Column[]
): string[] =>
  matchColumns(header, columns).map((path, index, all) => {
    const { namedIn, rule } = columns.find((each) => each.path === path) ?? {}
    const hasWords = rows.some(
      ({ cells }) => !isBlank(cells[index]) && /\p{L}/u.test(cells[index])
    )
    return namedIn &&
      rule &&
      !all.includes(namedIn) &&
      fieldInfo(rule).kind === 'integer' &&
      hasWords
      ? namedIn
      : path
  })

/** An export updates its rows. Another file's `id` may be another system's, so there the person has to say. */
export const usualMatch = (
  paths: string[],
  [key]: string[]
): string | undefined => {
  if (paths.includes(VERSION) && paths.includes(key)) return key
  return paths.includes('id') || paths.includes(VERSION) ? undefined : ALL_NEW
}

export const namedColumns = (
  paths: string[],
  columns: Column[],
  answers: Answers
): NamedColumns | undefined => {
  const entries = columns.flatMap(({ path, namedIn }) =>
    namedIn && paths.includes(namedIn)
      ? [
          [
            namedIn,
            paths.includes(path)
              ? 'name'
              : (answers[`names ${namedIn}`] ?? 'either'),
          ],
        ]
      : []
  )
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}

/** What the server asks in its preview. */
export const questionsIn = (
  preview: Preview | undefined,
  columns: Column[]
): Question[] => {
  const columnAt = (path: string): Question['column'] => ({
    path,
    label: columns.find((each) => each.path === path)?.label ?? path,
  })
  return [
    ...(preview?.questions ?? []).map(
      ({ field, cell, topic }): Question => ({
        topic: topic ?? 'names',
        cell,
        column: columnAt(field),
      })
    ),
    ...(preview?.renderings ?? []).map(
      ({ field, cell, stored }): Question => ({
        topic: 'renderings',
        cell,
        column: columnAt(field),
        offers: {
          stored: phrase('Keep “{stored}”, and the like', { stored }),
          file: phrase('Store them as they are in the file'),
        },
      })
    ),
  ]
}
