// The parts of the second release's service that differ from model to model, as source text.

import type { Field } from '../../../cli/scaffold/plan/columns'
import { quote } from '../../../cli/scaffold/plan/columnTypes'
import type { Plan } from '../../../cli/scaffold/plan/plan'
import type { Inline, Link, Target } from '../../../cli/scaffold/plan/relations'
import { softDeleteOf } from '../../../cli/scaffold/plan/sensitivity'
import { block } from '../../../cli/scaffold/render/block'
import type { Input } from '../../../cli/scaffold/render/inputs'
import type { Model } from '../../../datamodel'

/** Source text for the rows that may be seen: the model's own, and another's. */
interface Scopes {
  scope: string
  scopeOf: (model: Model) => string
  sourceOf: (target: Target) => string
}

const picker = (input: string, inline?: Inline): string =>
  inline ? `pickers['${inline.name}.${input}']` : `pickers.${input}`

const includeOf = (link: Link, inline?: Inline): string => {
  const own = picker(link.input, inline)
  if (!link.column.isList) return `${link.name}: ${own}.one`
  if (!link.through) return `${link.name}: ${own}.many()`
  const far = link.through.name
  return `${link.column.name}: { where: { ${far}: ${own}.where() }, include: { ${far}: ${own}.one } }`
}

const presented = (
  row: string,
  { fields, links, inline }: { fields: Field[]; links: Link[]; inline?: Inline }
): string[] => [
  ...fields
    .filter(({ shown, type }) => shown && type?.asText)
    .map(({ name }) => `${name}: asText(${row}.${name})`),
  ...links.flatMap(({ name, input, column, through, graphql }) => {
    const own = picker(input, inline)
    if (column.isList) {
      const rows = `${row}.${column.name}${through ? `.map(({ ${through.name} }) => ${through.name})` : ''}`
      return [`${name}: ${own}.rows(${rows})`, `${input}: ${own}.keys(${rows})`]
    }
    const value = `${own}.row(${row}.${name})`
    return [
      `${name}: ${value}`,
      ...(graphql ? [`${input}: ${value}?.value`] : []),
    ]
  }),
]

const converted = (values: string, fields: Field[]): string[] =>
  fields.flatMap(({ name, type }) =>
    type?.toColumn ? `${name}: ${type.toColumn}(${values}.${name})` : []
  )

const setOnCreate = (fields: Field[]): string[] =>
  fields.flatMap((each) =>
    each.setOnCreate ? `${each.name}: ${each.setOnCreate}` : []
  )

export const serviceCode = (
  plan: Plan,
  inputs: Input[],
  { scope, scopeOf, sourceOf }: Scopes
) => {
  const { table, key, keyFields, fields, links, inlines } = plan
  const id = key.name === 'id' ? 'id' : `${key.name}: id`
  const columns = keyFields.map(({ name }) => name)
  const ownKey = key.isPlain
    ? `{ ${id} }`
    : `keyOf(db.${table}, ${quote(columns)}, id)`
  const uniqueKey = columns.length > 1 ? `{ ${key.unique}: ${ownKey} }` : ownKey
  const isInput = (name: string): boolean =>
    inputs.some((each) => each.name === name)
  const apart = inputs.filter(({ field }) => !field).map(({ name }) => name)
  const stored = inputs.flatMap(({ field }) => field ?? [])

  const linkWrite = (
    { input, column, through, target }: Link,
    isUpdate: boolean
  ): string => {
    if (!column.isList) {
      const from = column.relationFromFields ?? []
      const set = `keyOf(db.${table}, ${quote(from)}, ${input})`
      if (!isUpdate && inputs.find(({ name }) => name === input)?.required)
        return `...${set}`
      const cleared = column.isRequired
        ? ''
        : `, ...(${input} === null && { ${from.map((name) => `${name}: null`)} })`
      return `...(${input} ? ${set} : {})${cleared}`
    }
    const call = through
      ? `linksThrough('${through.relationFromFields?.[0]}'`
      : `linksTo('${target.key[0]}'`
    return `${column.name}: ${isUpdate ? `${input} && ${call}, ${input}, stored.${input})` : `${call}, ${input})`}`
  }

  const inlineWrite = (
    { name, key, fields, target }: Inline,
    isUpdate: boolean
  ): string => {
    const deleted = softDeleteOf(target.model)
    const changes = converted(
      'row',
      fields.filter(({ rule }) => rule)
    )
    const options = [
      `name: '${name}'`,
      `key: '${key.name}'`,
      isUpdate && `before: stored.${name}`,
      isUpdate && deleted && `stamp: { ${deleted.name}: new Date() }`,
      `toData: (row) => ${changes.length > 0 ? `({ ...row, ${changes} })` : 'row'}`,
      setOnCreate(fields).length > 0 &&
        `onCreate: () => ({ ${setOnCreate(fields)} })`,
    ]
    return `${name}: ${isUpdate ? `${name} && ` : ''}childWrites(${name}, ${block(options)})`
  }

  const writes = (isUpdate: boolean): string[] => [
    ...converted('values', stored),
    ...(isUpdate
      ? []
      : setOnCreate(fields.filter(({ name }) => !isInput(name)))),
    ...links
      .filter(({ graphql, input }) => graphql && isInput(input))
      .map((link) => linkWrite(link, isUpdate)),
    ...inlines
      .filter(({ name }) => isInput(name))
      .map((inline) => inlineWrite(inline, isUpdate)),
  ]
  const isWritten = (name: string): boolean =>
    [
      ...links.map(({ input }) => input),
      ...inlines.map((each) => each.name),
    ].includes(name)

  const presents = [
    ...(key.isPlain || columns.includes('id')
      ? []
      : [`id: addressOf(${columns.map((name) => `row.${name}`)})`]),
    ...presented('row', plan),
    ...inlines.flatMap((inline) => {
      const parts = presented('child', { ...inline, inline })
      return parts.length > 0
        ? `${inline.name}: row.${inline.name}.map((child) => (${block(['...child', ...parts])}))`
        : []
    }),
  ]
  const includes = [
    ...links.map((link) => includeOf(link)),
    ...inlines.map(
      (inline) =>
        `${inline.name}: ${block([
          scopeOf(inline.target.model) &&
            `where: ${scopeOf(inline.target.model)}`,
          `orderBy: { ${inline.key.name}: 'asc' as const }`,
          inline.links.length > 0 &&
            `include: { ${inline.links.map((link) => includeOf(link, inline))} }`,
        ])}`
    ),
  ]

  const uniques = [
    ...fields
      .filter(({ column }) => column.isUnique || column.isId)
      .map(({ name }) => [name]),
    ...(plan.model.primaryKey ? [plan.model.primaryKey.fields] : []),
    ...plan.model.uniqueFields,
  ].filter(
    (names) =>
      names.some(isInput) &&
      names.every((name) => isInput(name) || name === plan.ownerColumn)
  )
  const owner = fields.find(
    ({ name }) => name === plan.ownerColumn && uniques.flat().includes(name)
  )

  const picked = apart.map((name) =>
    isWritten(name) ? name : `${name}: _${name}`
  )
  const pattern = (rest: string): string =>
    picked.length > 0 ? `{ ${picked}, ...${rest} }` : rest

  return {
    id,
    ownKey,
    uniques,
    includes,
    presents,
    /** The `where` of one row that may be seen. */
    where: scope ? 'rowWith(id)' : uniqueKey,
    uniqueKey,
    lock: `lockRow(${ownKey}${scope || columns.length > 1 ? `, ${scope ? 'rowWith(id)' : uniqueKey}` : ''})`,
    /** The unique keys, as entries of an object. */
    unique:
      uniques.length > 0 &&
      `keys: ${quote(uniques.map((names) => (names.length > 1 ? names : names[0])))}${owner ? `, fixed: { ${owner.name}: ${owner.setOnCreate} }` : ''}`,
    /** Whether a create's `data` is anything but what the schema parsed. */
    converts: writes(false).length + apart.length > 0,
    pickers: [
      ...links.map(({ input, target }) => `${input}: ${sourceOf(target)}`),
      ...inlines.flatMap(({ name, links }) =>
        links.map(
          ({ input, target }) => `'${name}.${input}': ${sourceOf(target)}`
        )
      ),
    ],
    /** A create's `data` as a function, for an import to share. */
    dataOf: `(${pattern('values')}: ${plan.Name}Values) => (${block(['...values', ...writes(false)])})`,
    /** Parses the input with `call`, and leaves Prisma's `data`. */
    data(call: string, isUpdate: boolean): string {
      const more = writes(isUpdate)
      const parsed = `const ${pattern(more.length > 0 ? 'values' : 'data')} = ${call}`
      return more.length > 0
        ? `${parsed}\nconst data = { ...values, ${more} }`
        : parsed
    },
  }
}
