import type {
  MutationResolvers,
  SheepRelationResolvers,
  QueryResolvers,
} from 'types/graphql'

import {
  listArgsSchema,
  sheepSchema,
  updateSheepSchema,
  validParts,
} from 'src/lib/common/zod'
import { db } from 'src/lib/db'
import {
  lockRow,
  matching,
  toBigInt,
  toJsonColumn,
  toText,
  validateWithZod,
  withFieldErrors,
} from 'src/lib/zodValidation'

/** How a refused write finds its field. The look-ups run only after a failure. */
const constraints = (input: unknown) => {
  const { keeperId, shearerId } = validParts(input, sheepSchema)
  return {
    schema: sheepSchema,
    relations: {
      keeperId: () =>
        keeperId == null || db.shepherd.count({ where: { uid: keeperId } }),
      shearerId: () =>
        shearerId == null || db.shepherd.count({ where: { uid: shearerId } }),
    },
  }
}

export const sheepList: QueryResolvers['sheepList'] = (args = {}) => {
  const { limit, offset, search } = validateWithZod(args, listArgsSchema)
  return db.sheep.findMany({
    where: matching(search, ['code', 'name']),
    orderBy: [{ createdAt: 'desc' }, { code: 'desc' }],
    take: limit,
    skip: offset,
  })
}

export const sheepListCount: QueryResolvers['sheepListCount'] = (args = {}) => {
  const { search } = validateWithZod(args, listArgsSchema)
  return db.sheep.count({ where: matching(search, ['code', 'name']) })
}

export const sheep: QueryResolvers['sheep'] = ({ code: id }) =>
  db.sheep.findUnique({ where: { code: id } })

export const createSheep: MutationResolvers['createSheep'] = async ({
  input,
}) => {
  const values = validateWithZod(input, sheepSchema)
  const data = {
    ...values,
    chip: toBigInt(values.chip),
    pedigree: toJsonColumn(values.pedigree),
  }
  return withFieldErrors(db.sheep.create({ data }), constraints(input))
}

export const updateSheep: MutationResolvers['updateSheep'] = ({
  code: id,
  input,
}) => {
  const write = db.$transaction(async (tx) => {
    const stored = await tx.sheep.update(lockRow({ code: id }))
    const values = validateWithZod(input, updateSheepSchema, { stored })
    const data = {
      ...values,
      chip: toBigInt(values.chip),
      pedigree: toJsonColumn(values.pedigree),
    }
    return tx.sheep.update({ where: { code: id }, data })
  })
  return withFieldErrors(write, constraints(input))
}

export const deleteSheep: MutationResolvers['deleteSheep'] = ({ code: id }) =>
  withFieldErrors(db.sheep.delete({ where: { code: id } }))

/** A page of matches for the picker, and the chosen row, which may be on no such page. */
export const sheepKeeperOptions: QueryResolvers['sheepKeeperOptions'] = async (
  args = {}
) => {
  const { limit, search } = validateWithZod(args, listArgsSchema)
  const rows = await db.shepherd.findMany({
    where: matching(search, ['name']),
    orderBy: { name: 'asc' },
    take: limit,
  })
  const { chosen } = args
  if (chosen == null || rows.some((row) => row.uid === chosen)) return rows
  return [...(await db.shepherd.findMany({ where: { uid: chosen } })), ...rows]
}

/** A page of matches for the picker, and the chosen row, which may be on no such page. */
export const sheepShearerOptions: QueryResolvers['sheepShearerOptions'] =
  async (args = {}) => {
    const { limit, search } = validateWithZod(args, listArgsSchema)
    const rows = await db.shepherd.findMany({
      where: matching(search, ['name']),
      orderBy: { name: 'asc' },
      take: limit,
    })
    const { chosen } = args
    if (chosen == null || rows.some((row) => row.uid === chosen)) return rows
    return [
      ...(await db.shepherd.findMany({ where: { uid: chosen } })),
      ...rows,
    ]
  }

export const Sheep: Pick<
  SheepRelationResolvers,
  'keeper' | 'shearer' | 'price' | 'chip'
> = {
  price: (_args, { root }) => toText(root.price),
  chip: (_args, { root }) => toText(root.chip),
  // Prisma batches findUnique, so a list makes one query per relation.
  keeper: (_args, { root }) =>
    db.shepherd.findUnique({ where: { uid: root.keeperId } }),
  shearer: (_args, { root }) =>
    root.shearerId == null
      ? null
      : db.shepherd.findUnique({ where: { uid: root.shearerId } }),
}
