// The guard judges a migration by its effect. Each stretch of it is run, and the catalog says
// whether it could have lost a value. Only then is it undone, and run again beside a copy.

import type { Connection } from '../connection'

import { keep, lossesOf, risksBetween, type Kept } from './losses'
import { postgresScript } from './postgresScript'
import {
  EVERYTHING,
  nameOf,
  refuseAny,
  WAYS_ON,
  type Loss,
  type Script,
  type Stored,
} from './script'
import { watchSequences } from './sequences'
import { keepCounters, restoreTriggers, watchReferences } from './sqliteSchema'
import { sqliteScript } from './sqliteScript'
import { roundFractions, unifyDates, watchValues } from './sqliteValues'

export interface Migration {
  sql: string
  acceptDataLoss?: boolean
  /** Hears of each loss that the file does not accept, which is then no reason to refuse it. */
  onLoss?: (loss: Loss) => void
}

const idsIn = (tables: Stored[]): Set<string> =>
  new Set(
    tables.flatMap((table) => [table, ...table.columns]).map(({ id }) => id)
  )

/** Runs a script to its end, and refuses what it lost or changed without an UPDATE or a DELETE. */
const refuseLosses = async (
  connection: Connection,
  script: Script,
  { acceptDataLoss, onLoss }: Migration
): Promise<void> => {
  const start = await script.catalog()
  // What the migration makes for itself matters only once stored values may have moved there.
  let precious = idsIn(start)
  const losses: Loss[] = []
  const accepts = (...names: string[]): boolean =>
    acceptDataLoss ||
    [EVERYTHING, ...names].some((name) => script.accepted.has(name))

  // Around each stretch, so that what is compared is what will be committed.
  const convertValues = async (): Promise<void> => {
    if (!connection.sqlite) return
    const tables = [start, await script.catalog()]
    await roundFractions(connection, tables)
    await unifyDates(connection, tables)
  }

  const runOthers = async (): Promise<void> => {
    const kept = new Map<string, Kept>()
    const giveIdsBack = await watchSequences(connection)
    await convertValues()
    for (;;) {
      const before = await script.catalog()
      await connection.exec('SAVEPOINT stretch')
      await script.runOthers()
      const after = await script.catalog()
      await convertValues()

      const risks = (
        accepts() ? [] : risksBetween([before, after], (id) => precious.has(id))
      )
        .map((risk) => [(risk.dropped ?? risk.table).id, risk] as const)
        .filter(([id]) => !kept.has(id))
      await connection.exec(
        `${risks.length > 0 ? 'ROLLBACK TO stretch;' : ''} RELEASE stretch`
      )
      if (risks.length === 0) {
        for (const each of kept.values()) {
          losses.push(...(await lossesOf(connection, each, { start, after })))
          await connection.exec(`DROP TABLE ${each.copy}`)
          precious = idsIn(after)
        }
        return
      }
      script.rewind()
      await giveIdsBack()
      for (const [id, risk] of risks)
        kept.set(
          id,
          await keep(connection, risk, `before_migration_${kept.size}`)
        )
    }
  }

  for (
    let more: Loss[] | undefined = [];
    more;
    more = await script.runChanges()
  ) {
    losses.push(...more)
    await runOthers()
  }
  const refused = losses.filter((loss) => !accepts(loss.table, nameOf(loss)))
  if (onLoss) refused.forEach(onLoss)
  else
    refuseAny(
      refused.map(({ message }) => message),
      WAYS_ON.loss(refused)
    )
}

/** Runs one migration inside the open transaction, and throws unless every value is still there and readable. */
export const runGuarded = async (
  connection: Connection,
  migration: Migration
): Promise<void> => {
  if (!connection.sqlite) {
    const script = await postgresScript(connection, migration.sql)
    return refuseLosses(connection, script, migration)
  }

  const script = await sqliteScript(connection, migration.sql)
  const before = await script.catalog()
  await unifyDates(connection, [before, before])
  const newMisfits = await watchValues(connection, before)
  const newOrphans = watchReferences(connection.sqlite)
  const restoreCounters = await keepCounters(connection)

  await refuseLosses(connection, script, migration)
  refuseAny(await newMisfits(await script.catalog()), WAYS_ON.misfit)
  refuseAny(newOrphans(), WAYS_ON.misfit)
  refuseAny(
    await restoreTriggers(connection, script.lostTriggers()),
    'Have the migration drop that trigger first, and create it anew if it is still wanted.'
  )
  await restoreCounters()
}
