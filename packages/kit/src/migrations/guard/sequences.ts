// A sequence does not roll back. So what the guard tries and undoes would use up ids,
// and a row that a migration inserts would not get the one that it gets unguarded.

import type { Connection } from '../connection'

const OWNED = `
  SELECT s.oid::text AS id, format('%I.%I', n.nspname, s.relname) AS ref,
    format('%I.%I', n.nspname, t.relname) AS owner, quote_ident(c.attname) AS key
  FROM pg_sequence q JOIN pg_class s ON s.oid = q.seqrelid JOIN pg_namespace n ON n.oid = s.relnamespace
    JOIN pg_depend d ON d.classid = 'pg_class'::regclass AND d.objid = s.oid AND d.deptype IN ('a', 'i')
    JOIN pg_class t ON t.oid = d.refobjid JOIN pg_attribute c ON c.attrelid = t.oid AND c.attnum = d.refobjsubid
  WHERE q.seqincrement = 1 AND pg_has_role(s.relowner, 'USAGE') AND s.relpersistence <> 't'`

type Sequence = Record<'id' | 'ref' | 'owner' | 'key' | 'next', string>

const sequencesOn = async ({ all }: Connection): Promise<Sequence[]> => {
  const owned = await all(OWNED)
  if (owned.length === 0) return []
  const values = await all(
    owned
      .map(
        ({ ref }, n) =>
          `SELECT ${n} AS n, (last_value + is_called::int)::text AS next FROM ${ref}`
      )
      .join(' UNION ALL ')
  )
  return values.map(
    ({ n, next }) => ({ ...owned[Number(n)], next }) as Sequence
  )
}

/**
 * Unless this session has drawn no id, where `currval` raises 55000. The lock waits for the
 * app's own inserts, whose ids stay used. Raising that code again lets go of it at once.
 */
const givingBack = ({ id, owner, key, next }: Sequence): string => `
  DO $guard$ BEGIN
    IF currval(${id}::regclass) >= ${next} THEN
      LOCK ${owner} IN SHARE MODE;
      PERFORM setval(${id}::regclass, greatest(${next}, max(${key})::bigint + 1), false)
        FROM ${owner} WHERE ${key} BETWEEN ${next} AND pg_sequence_last_value(${id}::regclass);
    END IF;
    RAISE SQLSTATE '55000';
  EXCEPTION WHEN SQLSTATE '55000' THEN NULL;
  END $guard$`

/** The result, called after a rollback, gives back the ids that have been drawn since and that no row has. */
export const watchSequences = async (
  connection: Connection
): Promise<() => Promise<void>> => {
  const before = connection.sqlite ? [] : await sequencesOn(connection)
  return async () => {
    for (const now of before.length > 0 ? await sequencesOn(connection) : []) {
      const { next = now.next } = before.find(({ id }) => id === now.id) ?? {}
      if (BigInt(next) < BigInt(now.next))
        await connection.exec(givingBack({ ...now, next }))
    }
  }
}
