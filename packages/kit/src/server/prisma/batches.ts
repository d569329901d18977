import isEqual from 'lodash/isEqual.js'

interface Batch {
  caller: unknown
  kind: unknown
  items: unknown[]
  result: Promise<unknown>
}

const waiting = new Set<Batch>()

/** After the resolvers of one level of a GraphQL query have all been called. */
const nextLevel = (): Promise<void> =>
  Promise.resolve().then(
    () => new Promise((resume) => process.nextTick(resume))
  )

/** Gathers the calls that one caller makes at one moment with an equal `kind`, and gives each the result of one `run`. */
export const inBatch = <Item, Result>(
  { caller, kind, item }: { caller: unknown; kind: unknown; item: Item },
  run: (items: Item[]) => Promise<Result>
): Promise<Result> => {
  let batch = [...waiting].find(
    (each) => each.caller === caller && isEqual(each.kind, kind)
  )
  if (!batch) {
    const items: Item[] = []
    const own: Batch = {
      caller,
      kind,
      items,
      result: nextLevel().then(() => {
        waiting.delete(own)
        return run(items)
      }),
    }
    waiting.add((batch = own))
  }
  batch.items.push(item)
  return batch.result as Promise<Result>
}
