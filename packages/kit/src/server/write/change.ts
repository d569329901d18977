// What a door hands to the sequence, and how a row is refused.

import { ROOT, type FieldIssue } from '../../rules'
import { propertiesOf, thrown } from '../../rules/unknown'
import type { Condition, Where } from '../access/conditions'
import { isForClient, ZodValidationError } from '../errors'
import { withEveryColumn } from '../models/everyColumn'
import type { ModelSpec } from '../models/modelSpec'
import type { Service } from '../models/service'
import type { Row } from '../prisma/table'

/** What can be refused: a change, or what a door has made it from. */
export interface Refusable {
  issues: FieldIssue[]
  /** For an import's row: its place in the file. */
  index?: number
  /** A refusal that is about no field, such as FORBIDDEN. It is among the issues too. */
  error?: unknown
  /** What is refused with it, such as an inline row's parent. Then the write does not throw. */
  partOf?: Refusable
  /** Where its issues go, in `partOf` or in the write's error. */
  place?(field: string): string
}

/** One row's change, as a door asks for it. */
export interface Asked extends Pick<Refusable, 'partOf' | 'place'> {
  /** For an update or a delete: the locked row, also as its form has it. */
  stored?: Row
  shown?: Row
  /** Gives the values, once the user is known to be allowed. */
  input?(change: Change): unknown
  /** What `input` parses, so that its valid fields are checked though others are not. */
  sent?: unknown
  /** For an undo: the values to store as they are. The schema and the hooks may refuse them, but not reshape them. */
  exact?: Row
}

export interface Change extends Asked, Refusable {
  /** What is to be written, and what that was before the hook. */
  values: Row
  checked: Row
  /** The key of its team, once that is known. */
  team?: unknown
  /** The row as it has been written, unless nothing needs it. */
  row?: Row
}

/** The stored rows that a write is for. */
export interface Target {
  /** The developer's, in which what the user may not read has no say. */
  where?: Where
  /** `where` is a unique key's. */
  isUnique?: boolean
  /** The kit's own. */
  within?: Condition
  keys?: Row[]
  take?: number
}

/** Changes of one kind, to one model. */
export interface Write {
  service: Service
  action: 'create' | 'update' | 'delete'
  target?: Target
  /** Gives a change for each locked row, or for each new one. */
  changesFor(rows: Row[]): Asked[] | Promise<Asked[]>
  /** For an update: the name of the transition that it is. */
  transition?: string
  /** A frozen row takes it too, as when its author's account goes. */
  ignoresFrozen?: boolean
  /** It only follows from another row's change, as a cascade does. */
  isIndirect?: boolean
  /** The door has parsed its input. Otherwise that is column values, for the model's schema. */
  isParsed?: boolean
  /** Its foreign keys and columns have been checked with its parent's, or are the kit's own. */
  isChecked?: boolean
  /** The rows inside its own. They are checked with those, and written once those have their keys. */
  inner?: {
    check(service: Service, changes: Change[]): Promise<void>
    write(service: Service, changes: Change[]): Promise<void>
  }
  /** The door needs the new rows. */
  isRead?: boolean
  /** A new row whose unique values are taken is left out. */
  skipsDuplicates?: boolean
  /** The rows may take each other's unique values. */
  mayTrade?: boolean
  /** The model of the new row that these are created inside, where nothing can be gained. */
  newParent?: ModelSpec['model']
  /** A later write needs these rows, so a preview writes them too. */
  isNeeded?: boolean
}

/** The sequence, for a step that leads to further changes. */
export type Run = (write: Write) => Promise<Change[]>

/** The fields that a write's values may have. */
export const fieldsOf = ({
  service,
  isParsed,
}: Pick<Write, 'service' | 'isParsed'>): ModelSpec =>
  isParsed
    ? service.spec
    : withEveryColumn(service.context.policy, service.spec)

export const under =
  (path: string | number) =>
  (field: string): string =>
    field === ROOT ? `${path}` : `${path}.${field}`

export const isGood = ({ issues }: Refusable): boolean => issues.length === 0

const placed = ({ place }: Refusable, issues: FieldIssue[]): FieldIssue[] =>
  place ? issues.map((each) => ({ ...each, field: place(each.field) })) : issues

/** The first step that refuses a field is the one that counts. */
export const fail = (
  change: Refusable,
  issues: FieldIssue[],
  error?: unknown
): void => {
  const fresh = issues.filter(
    ({ field }) => !change.issues.some((each) => each.field === field)
  )
  change.issues.push(...fresh)
  change.error ??= error
  if (change.partOf) fail(change.partOf, placed(change, fresh), error)
}

/** Redwood's own validations name their fields. */
const issuesIn = (error: unknown): FieldIssue[] => {
  const { code, properties } = propertiesOf(propertiesOf(error).extensions)
  const { messages = { [ROOT]: [thrown(error).message] } } = propertiesOf<{
    messages: Record<string, string[]>
  }>(properties)
  return Object.entries(messages).map(([field, [message]]) => ({
    field,
    message,
    code: code === 'BAD_USER_INPUT' ? 'custom' : 'forbidden',
  }))
}

export const refuse = (change: Refusable, error: unknown): void =>
  error instanceof ZodValidationError && error.issues.length > 0
    ? fail(change, error.issues)
    : fail(change, issuesIn(error), error)

/** Runs an app's code for one change. What that throws for the user to read refuses the change. */
export const attempt = async (
  { context }: Service,
  change: Change,
  work: () => unknown
): Promise<void> => {
  try {
    await work()
  } catch (error) {
    if (!isForClient(error)) throw error
    refuse(change, error)
    // The code has made a write that failed, which ends the transaction.
    if (context.transaction?.failures.length) throw error
  }
}

/** Throws what has been refused, unless that is part of something else. */
export const throwRefusals = (changes: Change[]): void => {
  const own = changes.filter((each) => !each.partOf && !isGood(each))
  if (own.length === 0) return
  const issues = own.flatMap((change) => placed(change, change.issues))
  // Rows that get the same values are refused in the same words.
  const distinct = new Map(
    issues.map((issue) => [`${issue.field} ${issue.message}`, issue])
  )
  throw (
    own.find(({ error }) => error)?.error ??
    new ZodValidationError([...distinct.values()])
  )
}
