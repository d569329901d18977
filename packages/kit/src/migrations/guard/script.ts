import type { SqlTable } from '../connection'

/** With ` of Task.hours` or ` of Task`, a migration may lose or change those values. Alone, it may lose any. */
export const ACCEPTS_LOSS = '-- accept-data-loss'

/** In place of a table or a column. */
export const EVERYTHING = '*'

export const acceptingLossOf = (name: string): string =>
  `${ACCEPTS_LOSS} of ${/[\s"]/.test(name) ? JSON.stringify(name) : name}`

/** Where that comment's text starts a line, and what it accepts. Whether it is a comment there is the parser's to say. */
export const markersIn = (sql: string): { at: number; name: string }[] =>
  [
    ...sql.matchAll(
      new RegExp(
        `^${ACCEPTS_LOSS}(?: of (?:("[^"\\n]+")|(\\S+)) *\\r?$)?`,
        'gm'
      )
    ),
  ].map(({ index, 1: quoted, 2: bare = EVERYTHING }) => ({
    at: index,
    name: quoted ? JSON.parse(quoted) : bare,
  }))

/** Values that a migration would lose or change: in one column, or else anywhere in the table. */
export interface Loss {
  table: string
  column?: string
  message: string
}

export const nameOf = ({ table, column }: Omit<Loss, 'message'>): string =>
  column ? `${table}.${column}` : table

/** A table as the catalog has it. Its id and its columns' outlast a rename. */
export interface Stored extends SqlTable {
  id: string
  /** Its name for a query. */
  ref: string
  /** Changes whenever its rows are rewritten, updated or deleted. */
  version: string
  columns: (SqlTable['columns'][number] & { id: string })[]
}

/**
 * One migration on one database, a stretch at a time. Stretches of UPDATE and
 * DELETE, which mean to change rows, take turns with stretches of anything else.
 */
export interface Script {
  /** What the comments that have been met so far accept. */
  accepted: Set<string>
  catalog(): Promise<Stored[]>
  /** Runs up to the next UPDATE or DELETE. */
  runOthers(): Promise<void>
  /** Goes back to where `runOthers` last began. The caller undoes what it did. */
  rewind(): void
  /** Runs the UPDATEs and DELETEs that come next, and gives what else they lost. Undefined at the end. */
  runChanges(): Promise<Loss[] | undefined>
}

/** Why a migration cannot be applied, and what to do about it. */
export class Refusal extends Error {
  constructor(
    problems: string[],
    readonly wayOn: string
  ) {
    super([...new Set(problems)].join('\n  '))
  }
}

export const WAYS_ON = {
  loss: (losses: Loss[]): string =>
    [
      'If that is meant, pass --accept-data-loss, or add to the migration:',
      ...new Set(losses.map(nameOf).map(acceptingLossOf)),
      'To rename, see docs/migrations.md.',
    ].join('\n'),
  misfit:
    'Correct those rows, or give the migration an UPDATE that does. See docs/migrations.md.',
  enum: 'Change those rows, keep the stored name with @map, or rename the value in the migration. See docs/migrations.md.',
  sql: 'Correct the migration. See docs/migrations.md.',
}

export const refuseAny = (problems: string[], wayOn: string): void => {
  if (problems.length > 0) throw new Refusal(problems, wayOn)
}

export const steersTransaction = (statement: string): Refusal =>
  new Refusal(
    [
      `A migration runs whole or not at all, so it cannot have: ${statement.trim()}`,
    ],
    WAYS_ON.sql
  )
