// Inline rows: a list in a parent's values, as changes of the child's model.

import omit from 'lodash/omit.js'
import pickBy from 'lodash/pickBy.js'

import { uniqueKeysOf } from '../../../datamodel'
import { phrase } from '../../../rules/language'
import { propertiesOf } from '../../../rules/unknown'
import { sameValue } from '../../../rules/values'
import { ZodValidationError } from '../../errors'
import type { Context } from '../../models/context'
import { isInput, type Inline } from '../../models/modelSpec'
import { serviceWith, type Service } from '../../models/service'
import { addressOf, keyIn, pointingTo } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import {
  fail,
  isGood,
  under,
  type Change,
  type Write,
} from '../../write/change'
import { checkInputs } from '../../write/checks'
import { resultOf } from '../../write/checks/edits'
import { write } from '../../write/sequence'
import { ownValuesOf } from '../../write/store/rows'

const byKey = (rows: unknown, key: string): Map<unknown, Row> =>
  new Map(((rows ?? []) as Row[]).map((row) => [row[key], row]))

const refuseTwins = (inline: Inline, changes: Change[]): void => {
  const implied = inline.parent.relationFromFields ?? []
  for (const key of uniqueKeysOf(inline.model)) {
    const own = key.filter((name) => !implied.includes(name))
    if (own.includes(inline.key) || !own.every((name) => isInput(inline, name)))
      continue
    const seen = new Set<string>()
    const message = phrase('An earlier row has the same value')
    for (const change of changes) {
      const parts = own.map((name) => resultOf(change)[name] ?? null)
      if (parts.includes(null)) continue
      if (seen.has(addressOf(...parts)))
        fail(
          change,
          own.map((field) => ({ field, message, code: 'not_unique' }))
        )
      seen.add(addressOf(...parts))
    }
  }
}

/** A change for each of a parent's rows, paired with the stored row of its key. */
const rowsOf = (
  { context, spec }: Service,
  inline: Inline,
  parent: Change
): Change[] => {
  const { name } = inline.column
  if (!Array.isArray(parent.values[name])) return []
  const rows = parent.values[name].map((row): Row => ({ ...row }))
  parent.values[name] = rows
  const [stored, shown] = [parent.stored, parent.shown].map((row) =>
    byKey(row?.[name], inline.key)
  )
  const { teamPathOf } = context.policy
  const isInTeam =
    teamPathOf(inline.model)?.team === teamPathOf(spec.model)?.team

  const changes = rows.map((values, index) => {
    const id = values[inline.key] ?? undefined
    const change: Change = {
      ...{ values, checked: {}, issues: [] },
      ...{ stored: stored.get(id), shown: shown.get(id) },
      team: isInTeam ? parent.team : undefined,
      partOf: parent,
      place: under(`${name}.${index}`),
    }
    // Also for a key that is given twice.
    if (id !== undefined && !stored.delete(id)) {
      const message = phrase('This row was not found. It may have been removed')
      fail(change, [{ field: inline.key, message, code: 'missing_relation' }])
    }
    return change
  })
  refuseTwins(inline, changes)
  return changes
}

/** Before the parent's hook, which may set what the user may not. */
const check = async (service: Service, parents: Change[]): Promise<void> => {
  for (const inline of service.spec.inlines)
    await checkInputs(
      {
        service: { ...service, spec: inline },
        ...{ action: 'update', isParsed: true, changesFor: () => [] },
      },
      parents.flatMap((parent) => rowsOf(service, inline, parent))
    )
}

/** The child's own definition has its say too, if it has one. */
const childOf = (
  context: Context,
  inline: Inline
): Pick<Write, 'service' | 'isParsed' | 'isChecked'> => {
  const own = context.definitions.of(inline.model)
  const options = { schema: inline.schema } as Service['options']
  return {
    service: own
      ? serviceWith(context, inline.model, own)
      : { context, spec: inline, options },
    isParsed: !own,
    isChecked: true,
  }
}

/** A row with a key is updated, one without is created, and a stored one that is left out is removed. */
const writeRows = async (
  context: Context,
  inline: Inline,
  parents: Change[]
): Promise<void> => {
  const { model, key, parent, beforeCreate = (values) => values } = inline
  const { name } = inline.column
  type Asked = Pick<Change, 'partOf' | 'place' | 'input'>
  const created: Asked[] = []
  const [updated, removed] = [1, 2].map(() => new Map<string, Asked>())
  const keys: Row[] = []
  const child = childOf(context, inline)
  // A file's columns are the list's to name, where the child's model names none.
  const withFiles = (values: Row): Row =>
    inline.files.every(({ field }) =>
      child.service.spec.files.some((each) => each.field === field)
    )
      ? values
      : { ...values, ...ownValuesOf(inline, values) }

  for (const partOf of parents.filter(({ values }) => values[name])) {
    const left = byKey(partOf.stored?.[name], key)
    const shown = byKey(partOf.shown?.[name], key)
    keys.push(...[...left.values()].map((row) => keyIn(model, row)))
    for (const [index, row] of (partOf.values[name] as Row[]).entries()) {
      const place = under(`${name}.${index}`)
      const own = omit(row, key) as Row
      if (!left.delete(row[key])) {
        const input = async () =>
          withFiles({
            ...(await beforeCreate(own)),
            ...pointingTo(parent, partOf.row as Row),
          })
        created.push({ partOf, place, input })
        continue
      }
      const was = propertiesOf(shown.get(row[key]))
      const changed = pickBy(
        own,
        (value, field) =>
          value !== undefined && !sameValue(undefined, value, was[field])
      )
      const input = () => withFiles(changed)
      if (Object.keys(changed).length > 0)
        updated.set(addressOf(row[key]), { partOf, place, input })
    }
    for (const id of left.keys())
      removed.set(addressOf(id), { partOf, place: () => name })
  }

  // Removals come first, since another row may take a removed one's unique value.
  for (const [action, asked] of [
    ['delete', removed],
    ['update', updated],
  ] as const) {
    const askedFor = (row: Row) => asked.get(addressOf(row[key]))
    await write({
      ...child,
      action,
      target: { keys: keys.filter(askedFor) },
      mayTrade: true,
      changesFor: (rows) =>
        rows.map((stored) => ({ ...askedFor(stored), stored })),
    })
    if (!context.transaction?.isPreview && !parents.every(isGood)) return
  }
  await write({
    ...child,
    action: 'create',
    newParent: parents[0].stored ? undefined : context.policy.target(parent),
    changesFor: () => created,
  })
}

export const inlineRows: NonNullable<Write['inner']> = {
  check,
  async write({ context, spec }, parents) {
    for (const inline of spec.inlines) {
      const written = writeRows(context, inline, parents)
      try {
        await context.helpers.withFieldErrors(written, {
          schema: inline.schema as Service['options']['schema'],
        })
      } catch (error) {
        if (!(error instanceof ZodValidationError)) throw error
        // Which row the database has refused, no error says, so it goes on the list.
        const [first] = error.issues
        throw new ZodValidationError([{ ...first, field: inline.column.name }])
      }
    }
  },
}
