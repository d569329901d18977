// The links of a many-to-many that has no model of its own, and so no entries.

import { keyColumnsOf, type Column, type Model } from '../../datamodel'
import { isManyToMany } from '../access/policy'
import { selecting, tableOf, type Scope } from '../access/scope'
import type { Pair } from '../prisma/bulk'
import { amongKeys, keyIn } from '../prisma/keys'
import type { Row } from '../prisma/table'

export const manyToManyOf = ({ policy }: Scope, model: Model): Column[] =>
  model.fields.filter((each) => isManyToMany(policy, each))

/** Every link of the rows with these keys, whoever may see it. */
export const storedPairs = async (
  scope: Scope,
  relation: Column,
  keys: Row[]
): Promise<Pair[]> => {
  const { target, back } = scope.policy
  const model = target(back(relation))
  const select = {
    ...selecting(keyColumnsOf(model)),
    [relation.name]: { select: selecting(keyColumnsOf(target(relation))) },
  }
  const pairs: Pair[] = []
  for (const where of amongKeys(keys))
    for (const row of await tableOf(scope, model).findMany({ where, select }))
      for (const other of row[relation.name] as Row[])
        pairs.push([keyIn(model, row), other])
  return pairs
}
