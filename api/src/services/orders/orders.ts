// A service that makes its own queries, under the rules.

import type { Order as OrderRow, Prisma } from '@prisma/client'
import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { mine } from 'src/lib/auth'
import {
  orderSchema,
  ROOT,
  say,
  updateOrderSchema,
  validParts,
} from 'src/lib/common/zod'
import { guardedDb } from 'src/lib/records'
import {
  listQuery,
  lockRow,
  validateWithChecks,
  withFieldErrors,
  ZodValidationError,
} from 'src/lib/zodValidation'

import { findPrices, relationsOf } from './prices'

// Rows come with their order, so they need no resolver and no check of their own.
const include = {
  items: { include: { product: true }, orderBy: { id: 'asc' } },
} satisfies Prisma.OrderInclude

const withAddress = <Row extends OrderRow>(row: Row) => {
  const { street, city, postalCode, country } = row
  return { ...row, shippingAddress: { street, city, postalCode, country } }
}

/** Locks one of the member's orders, so that it cannot ship while it is being changed. */
const lockPending = async (tx: Prisma.TransactionClient, id: number) => {
  const stored = await tx.order.update({
    ...lockRow({ id }),
    include: { ...include, coupon: true },
  })
  if (stored.status === 'pending') return withAddress(stored)

  const message = say('Only a pending order can be changed or deleted')
  throw new ZodValidationError([{ field: ROOT, message, code: 'server_check' }])
}

const listOf = (args: unknown) =>
  listQuery(args, guardedDb.order, { schema: orderSchema })

export const orders: QueryResolvers['orders'] = async (args = {}) => {
  const rows = await guardedDb.order.findMany({ ...listOf(args), include })
  return rows.map(withAddress)
}

export const ordersCount: QueryResolvers['ordersCount'] = (args = {}) =>
  guardedDb.order.count({ where: listOf(args).where })

export const order: QueryResolvers['order'] = async ({ id }) => {
  const row = await guardedDb.order.findUnique({ where: { id }, include })
  return row && withAddress(row)
}

export const createOrder: MutationResolvers['createOrder'] = async ({
  input,
}) => {
  const { data, found } = await validateWithChecks(input, orderSchema, {
    check: findPrices(guardedDb),
  })
  const write = guardedDb.order.create({
    data: {
      ...mine(),
      ...data.shippingAddress,
      couponCode: data.couponCode,
      // It is computed, and Prisma's types ask for a column that has no default.
      totalCents: 0,
      items: { createMany: { data: found } },
    },
    include,
  })
  return withAddress(
    await withFieldErrors(write, {
      schema: orderSchema,
      relations: relationsOf(data),
    })
  )
}

export const updateOrder: MutationResolvers['updateOrder'] = async ({
  id,
  input,
  expected,
}) => {
  const write = guardedDb.$transaction(async (tx) => {
    const stored = await lockPending(tx, id)
    const { data, found } = await validateWithChecks(input, updateOrderSchema, {
      stored,
      expected,
      check: findPrices(tx, stored.items),
    })
    return tx.order.update({
      where: { id },
      data: {
        ...data.shippingAddress,
        couponCode: data.couponCode,
        items: data.items && {
          deleteMany: {},
          createMany: { data: found },
        },
      },
      include,
    })
  })
  const relations = relationsOf(validParts(input, updateOrderSchema))
  return withAddress(
    await withFieldErrors(write, { schema: orderSchema, relations })
  )
}

export const deleteOrder: MutationResolvers['deleteOrder'] = ({ id }) =>
  withFieldErrors(
    guardedDb.$transaction(async (tx) => {
      const stored = await lockPending(tx, id)
      await tx.order.delete({ where: { id } })
      return stored
    })
  )
