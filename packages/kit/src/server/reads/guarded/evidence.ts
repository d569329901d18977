// What the rows of one reply prove. A ticket that was read has passed "its team is
// mine", so its customer in the same team needs no query to pass that too.

import { columnOf, type Model } from '../../../datamodel'
import { propertiesOf } from '../../../rules/unknown'
import { textOf, type Condition } from '../../access/conditions'
import type { Policy } from '../../access/policy'
import { keyBehind, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'

type Test = (row: Row) => boolean

export class Evidence {
  /** By model, key columns and condition: the keys of the rows that meet it. */
  private readonly known = new Map<string, Set<string>>()

  constructor(private readonly policy: Policy) {}

  private keysFor(
    model: Model,
    columns: readonly string[],
    condition: unknown
  ): Set<string> {
    const text = `${model.name} ${columns} ${textOf(condition)}`
    if (!this.known.has(text)) this.known.set(text, new Set())
    return this.known.get(text) as Set<string>
  }

  /** For `{ team: { is: … } }`: the known teams, and a row's key among them. */
  private behind(model: Model, name: string, filter: unknown) {
    const relation = columnOf(model, name)
    const { is, ...rest } = propertiesOf(filter)
    if (
      !is ||
      Object.keys(rest).length > 0 ||
      !relation?.relationToFields?.length
    )
      return undefined
    return {
      keys: this.keysFor(
        this.policy.target(relation),
        relation.relationToFields,
        is
      ),
      keyIn(row: Row): string | undefined {
        const key = keyBehind(relation, row)
        return key && textOfKey(key)
      },
    }
  }

  /** Notes that the database has found these rows to meet `condition`. */
  learn(model: Model, condition: Condition, rows: Row[]): void {
    for (const [name, filter] of Object.entries(condition)) {
      if (name === 'AND')
        for (const each of [filter].flat())
          this.learn(model, each as Condition, rows)
      const related = this.behind(model, name, filter)
      for (const key of related ? rows.map(related.keyIn) : [])
        if (key !== undefined) related?.keys.add(key)
    }
  }

  /** Gives a test that is true for a row which is sure to meet `condition`. */
  proving(model: Model, condition: Condition): Test {
    if (typeof condition === 'boolean') return () => condition
    const tests = Object.entries(condition).map(([name, filter]): Test => {
      if (name === 'AND' || name === 'OR') {
        const parts = [filter]
          .flat()
          .map((each) => this.proving(model, each as Condition))
        return (row) =>
          parts[name === 'AND' ? 'every' : 'some']((test) => test(row))
      }
      const related = this.behind(model, name, filter)
      if (!related)
        return (row) =>
          columnOf(model, name)?.kind !== 'object' && row[name] === filter
      return (row) => related.keys.has(related.keyIn(row) as string)
    })
    return (row) => tests.every((test) => test(row))
  }
}
