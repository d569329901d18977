import { setTimeout as sleep } from 'node:timers/promises'

import { lowerFirst } from '../datamodel'
import { carriedBy } from '../datamodel/schemaText'
import { propertiesOf } from '../rules/unknown'
import { tableNamed } from '../server/prisma/table'

import type { Storage } from './storage'

const PATIENCE_MS = 3000

interface Client {
  $queryRawUnsafe(sql: string): PromiseLike<unknown>
}

const canServe = async (db: Client): Promise<boolean> => {
  // A real table: SQLite answers `SELECT 1` without opening its file.
  await db.$queryRawUnsafe('SELECT 1 FROM "_prisma_migrations" LIMIT 1')
  // Each names all its columns, and reads no row.
  for (const { name } of carriedBy(db)?.models ?? [])
    await tableNamed(db, lowerFirst(name))?.findMany({ where: { OR: [] } })
  const { adapter } = propertiesOf(propertiesOf(db)._engineConfig)
  return propertiesOf<{ storage: Storage }>(adapter).storage?.hasRoom() ?? true
}

const asking = new WeakMap<Client, Promise<boolean>>()

/** Whether the database answers in good time, has every column that this build knows, and can store. Callers at one time share an answer. */
export const isReady = (db: Client): Promise<boolean> => {
  const answer =
    asking.get(db) ??
    Promise.race([
      canServe(db).catch(() => false),
      sleep(PATIENCE_MS, false, { ref: false }),
    ]).finally(() => asking.delete(db))
  asking.set(db, answer)
  return answer
}
