// Closing the caller's account. Whoever calls this has made sure that it is they who ask.

import { randomUUID } from 'node:crypto'

import uniqBy from 'lodash/uniqBy.js'
import pluralize from 'pluralize'

import { belongsTo, type Model } from '../../../datamodel'
import type { Closing } from '../../../protocol/account'
import type { Tally } from '../../../protocol/deletion'
import { humanize, say } from '../../../rules'
import { phrase } from '../../../rules/language'
import { differenceBetween } from '../../../rules/values'
import { wordsOf } from '../../../text/spellings'
import { foreignKeysTo, isLoginTable, UNLINKING } from '../../access/cascade'
import { isLive } from '../../access/compile'
import { toWhere } from '../../access/conditions'
import { tableOf } from '../../access/scope'
import { refusal } from '../../errors'
import { asSystem, within, type Context } from '../../models/context'
import { serviceOf } from '../../models/service'
import { amongKeys, keyIn, pointingTo, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { LONG, writing } from '../../prisma/transactions'
import { markFinal } from '../../write/history/notes'
import { lockRows } from '../../write/locks'
import { deleting, write } from '../../write/sequence'
import { placing } from '../../write/teams'

import { forget } from './forget'
import {
  HOLDING,
  keysIn,
  referringTo,
  rowsGoingWith,
  type Rows,
} from './ownRows'
import { fatesOfTeams, type Fate } from './teams'

const NAME = /^((first|middle|last|given|family|full|display) )?name$/

const loginOf = ({ policy: { login } }: Context): Model => {
  if (login) return login
  throw new TypeError('No access rule says which model people log in as.')
}

const talliesOf = ({ policy }: Context, counts: [Model, number][]): Tally[] => {
  const { login, teamAt, membershipOf } = policy
  return counts
    .filter(([model]) => model !== login && !isLoginTable(policy, model))
    .filter(([model, count]) => count && !teamAt(model) && !membershipOf(model))
    .map(([{ name }, count]) => ({
      label: say(pluralize(humanize(name))),
      count,
    }))
}

const planFor = async (context: Context) => {
  const login = loginOf(context)
  const fates = await fatesOfTeams(context)
  const rows = await rowsGoingWith(context, fates)
  // A row that stays may hold a team, which then needs someone.
  for (const each of fates)
    if (
      each.fate === 'ended' &&
      !rows.get(each.team.model)?.has(textOfKey(each.key))
    )
      each.fate = 'unmanaged'
  const keys = [keyIn(login, context.user as Row)]
  const kept = new Map<Model, Row[]>()
  for (const pair of foreignKeysTo(context, login, [...HOLDING, ...UNLINKING]))
    kept.set(pair[0], [
      ...(kept.get(pair[0]) ?? []),
      ...(await referringTo(context, pair, { keys, rows })),
    ])

  const named = (wanted: Fate['fate']): string[] =>
    fates.filter(({ fate }) => fate === wanted).map(({ name }) => name)
  const closing: Closing = {
    unmanaged: named('unmanaged'),
    ended: named('ended'),
    handedOver: named('handedOver'),
    deleted: talliesOf(
      context,
      [...rows].map(([model, own]) => [model, own.size])
    ),
    kept: talliesOf(
      context,
      [...kept].map(([model, all]) => [model, uniqBy(all, textOfKey).length])
    ),
  }
  return { closing, fates, rows }
}

/** It changes nothing. */
export const closingOf = async (context: Context): Promise<Closing> =>
  (await planFor(context)).closing

const leaveTeams = async (context: Context, fates: Fate[]): Promise<void> => {
  for (const { team, key, fate, heir = {} } of fates) {
    const { owner, members, person } = team
    if (owner && fate === 'handedOver') {
      const input = () => pointingTo(owner, heir)
      await write({
        service: serviceOf(asSystem(context), team.model),
        ...{ action: 'update', target: { keys: [key] } },
        ...{ isParsed: true, isChecked: true, ignoresFrozen: true },
        changesFor: (rows) => rows.map((stored) => ({ stored, input })),
      })
    }
    // A membership is among the rows that go.
    const canLeave = members?.back.isList || !members?.back.isRequired
    if (members && !person && canLeave && fate !== 'ended')
      await write(
        placing(context, team, { row: key, person: context.user as Row })
      )
  }
}

/** Each row goes before those that it refers to, and through its hooks. */
const deleteAll = async (context: Context, rows: Rows): Promise<void> => {
  const system = asSystem(context)
  const { membershipOf, ruleOf } = context.policy
  const seen = new Set<Model>()

  const visit = async (model: Model): Promise<void> => {
    if (seen.has(model)) return
    seen.add(model)
    for (const [other] of foreignKeysTo(context, model, HOLDING))
      await visit(other)
    let keys = keysIn(rows, model)
    const team = membershipOf(model)
    // A team that ends takes its memberships along: its last manager cannot leave first.
    if (team?.members) {
      const ending = await referringTo(context, [model, team.members.back], {
        keys: keysIn(rows, team.model),
        rows: new Map(),
      })
      const texts = new Set(ending.map(textOfKey))
      keys = keys.filter((key) => !texts.has(textOfKey(key)))
    }
    if (keys.length === 0) return
    const target = { keys, within: isLive(context, model) }
    const service = serviceOf(system, model)
    await write({ ...deleting(service, target), ignoresFrozen: true })
    for (const among of ruleOf(model).softDelete ? amongKeys(keys) : [])
      await tableOf(context, model).deleteMany({ where: toWhere(model, among) })
  }
  for (const model of rows.keys()) await visit(model)
}

/** All that is left of a user whom rows still name. Nobody can log in as it, and the address is free again. */
const keepOnlyName = async (context: Context): Promise<void> => {
  const login = loginOf(context)
  const { softDelete } = context.policy.ruleOf(login)
  const referred = context.policy.datamodel.models
    .flatMap(belongsTo)
    .flatMap(
      (each) => (each.type === login.name && each.relationToFields) || []
    )
  const cleared = login.fields
    .filter(({ kind, name }) => kind !== 'object' && !referred.includes(name))
    .filter(({ name }) => !NAME.test(wordsOf(name)))
    .filter(({ isRequired, isList }) => !isRequired || isList)
    .map(({ name, type, isList }) => [
      name,
      isList ? [] : type === 'Json' ? context.helpers.toJsonColumn(null) : null,
    ])
  await tableOf(context, login).updateMany({
    where: keyIn(login, context.user as Row),
    data: {
      ...Object.fromEntries(cleared),
      email: `${randomUUID()}@closed.invalid`,
      ...{ hashedPassword: '', salt: '' },
      ...(softDelete && { [softDelete]: new Date() }),
    },
  })
}

/** `expected` is the preview that the user has seen. `alongside` runs first, in the same transaction. */
export const close = (
  own: Context,
  {
    expected,
    alongside,
  }: { expected: unknown; alongside(client: object): Promise<unknown> }
): Promise<void> =>
  own.helpers.withFieldErrors(
    writing(
      own.db,
      async (transaction) => {
        const context = within(own, transaction)
        const login = loginOf(context)
        const keys = [keyIn(login, context.user as Row)]
        await lockRows(context, login, { keys, mode: 'delete' })
        const { closing, fates, rows } = await planFor(context)
        const [name] = closing.unmanaged
        if (name)
          throw refusal(phrase('{name} needs another manager first', { name }))
        if (differenceBetween(closing, expected))
          throw refusal(
            phrase(
              'What goes with it has changed. Look at it, and delete again'
            )
          )

        await alongside(context.client)
        await leaveTeams(context, fates)
        await deleteAll(context, rows)
        await keepOnlyName(context)
        markFinal(context)
        await forget(context, rows)
      },
      LONG
    )
  )
