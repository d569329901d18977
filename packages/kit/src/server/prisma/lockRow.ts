/**
 * Arguments for an `update` that changes nothing. Inside a transaction it reads
 * the row and makes other writers wait, which Prisma has no query for. `where`
 * is for a row that is found by more than its own columns.
 *
 * @example const stored = await tx.activity.update(lockRow({ id }))
 */
export const lockRow = <const Key extends object, Where extends object = Key>(
  key: Key,
  where?: Where
): { where: NoInfer<Where>; data: NoInfer<Key> } => ({
  where: (where ?? key) as Where,
  data: key,
})
