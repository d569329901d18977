import type { QueryResolvers } from 'types/graphql'

import { listArgsSchema, orderSchema } from 'src/lib/common/zod'
import { guardedDb } from 'src/lib/records'
import { matching, validateWithZod } from 'src/lib/zodValidation'

const named = (search?: string | null) => matching(search, ['name'])

export const products: QueryResolvers['products'] = (args = {}) => {
  const { limit, offset, search } = validateWithZod(args, listArgsSchema)
  return guardedDb.product.findMany({
    where: named(search),
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
    take: limit,
    skip: offset,
  })
}

export const productsCount: QueryResolvers['productsCount'] = (args = {}) => {
  const { search } = validateWithZod(args, listArgsSchema)
  return guardedDb.product.count({ where: named(search) })
}

export const coupon: QueryResolvers['coupon'] = (args) => {
  const code = orderSchema.shape.couponCode.safeParse(args.code).data
  return code ? guardedDb.coupon.findUnique({ where: { code } }) : null
}
