import { SEALED } from './seal'

const HOUR_MS = 3_600_000
const BATCH = 250
const HASH = /^[\da-f]{64}$/

export interface Receipts {
  create(args: object): PromiseLike<unknown>
  findUnique(args: object): PromiseLike<unknown>
  findMany(args: object): PromiseLike<unknown>
  update(args: object): PromiseLike<unknown>
  updateMany(args: object): PromiseLike<unknown>
  deleteMany(args: object): PromiseLike<unknown>
}

interface Upkeep<Receipt> {
  days: number
  /** The column in which a receipt of an older release has a plain hash. */
  column: keyof Receipt & string
  /** Gives such a receipt's sealed columns. */
  seal(receipt: Receipt): Partial<Receipt>
}

/** Deletes the receipts that are too old, and seals those that are not sealed. */
export const tidyReceipts = async <Receipt extends { id: string }>(
  receipts: Receipts,
  { days, column, seal }: Upkeep<Receipt>
): Promise<void> => {
  const createdAt = { lt: new Date(Date.now() - days * 24 * HOUR_MS) }
  await receipts.deleteMany({ where: { createdAt } })

  const isPlain = { NOT: { [column]: { startsWith: SEALED } } }
  for (let after: string | undefined = ''; after !== undefined; ) {
    const batch = (await receipts.findMany({
      where: { ...isPlain, id: { gt: after } },
      orderBy: { id: 'asc' },
      take: BATCH,
    })) as Receipt[]
    for (const receipt of batch.filter((each) =>
      HASH.test(`${each[column]}`)
    )) {
      await receipts.updateMany({
        where: { ...isPlain, id: receipt.id },
        data: seal(receipt),
      })
    }
    after = batch.at(-1)?.id
  }
}

/** Gives a function that runs `work` at most once an hour, and never fails. */
export const hourly = <Given>(
  work: (given: Given) => Promise<void>
): ((given: Given) => Promise<void>) => {
  let last = 0
  return async (given) => {
    if (Date.now() - last < HOUR_MS) return
    last = Date.now()
    // The save that this follows has worked, and the next one will try again.
    await work(given).catch(() => (last = 0))
  }
}
