// Checked by `yarn rw type-check`, against the real Prisma client: each expected error must really be one.

import type { Prisma, Project } from '@prisma/client'
import type { QueryResolvers } from 'types/graphql'

import { orderSchema, projectSchema as schema } from 'src/lib/common/zod'
import { defineRecords, recordsOf } from 'src/lib/records'
import type { Rule } from 'src/lib/zodValidation'

const order = { schema: orderSchema }
const declaredElsewhere = ['name', 'description']

// An expected error must be on the line after its comment.
// prettier-ignore
export const options = () => [
  recordsOf('project', { schema, search: ['name'] }),
  recordsOf('project', { schema, search: declaredElsewhere }),
  // @ts-expect-error: no such column
  recordsOf('project', { schema, search: ['name', 'nmae'] }),

  recordsOf('project', { schema, orderBy: [{ name: 'asc' }] }),
  // @ts-expect-error: no such column
  recordsOf('project', { schema, orderBy: [{ nmae: 'asc' }] }),

  // @ts-expect-error: no such column for the file
  recordsOf('project', { schema, files: { attachmnet: {} } }),
  // @ts-expect-error: no such column for its name
  recordsOf('project', { schema, files: { attachment: { name: 'nmae' } } }),

  recordsOf('order', { ...order, related: { member: ['name'] } }),
  recordsOf('order', { ...order, related: { coupon: { label: ['code'] } } }),
  // @ts-expect-error: a column of another model
  recordsOf('order', { ...order, related: { member: ['code'] } }),
  // @ts-expect-error: the same, written long
  recordsOf('order', { ...order, related: { member: { label: ['code'] } } }),
  // @ts-expect-error: no such relation
  recordsOf('order', { ...order, related: { membre: ['name'] } }),

  recordsOf('order', { ...order, related: { all: { through: ['items', 'product'], label: ['name'] } } }),
  // @ts-expect-error: a column of the join model
  recordsOf('order', { ...order, related: { all: { through: ['items', 'product'], label: ['quantity'] } } }),

  recordsOf('order', { ...order, children: { items: ['product.name'] } }),
  // @ts-expect-error: no such column behind the relation
  recordsOf('order', { ...order, children: { items: ['product.nmae'] } }),

  recordsOf('order', { ...order, inline: { items: { related: { product: ['name'] } } } }),
  // @ts-expect-error: no such relation
  recordsOf('order', { ...order, inline: { itmes: {} } }),
  // @ts-expect-error: no such column
  recordsOf('order', { ...order, inline: { items: { position: 'place' } } }),
  // @ts-expect-error: no such column
  recordsOf('order', { ...order, inline: { items: { related: { product: ['nmae'] } } } }),
  // @ts-expect-error: no such relation
  recordsOf('order', { ...order, inline: { items: { related: { prodcut: ['name'] } } } }),
  recordsOf('member', { ...order, inline: {
    orders: { related: { coupon: ['code'], all: { through: ['items', 'product'], label: ['name'] } } },
    activities: { position: 'duration', related: { member: ['name'] } },
    paymentMethods: { position: 'id' },
  } }),

  // @ts-expect-error: no such relation
  recordsOf('order', { ...order, include: { member: true, membre: true } }),
  // @ts-expect-error: no such column
  recordsOf('order', { ...order, include: { member: { select: { nmae: true } } } }),
]

// prettier-ignore
export const hooks = () => [
  recordsOf('project', { schema, beforeCreate: async (values) => ({ ...values, attachmentSize: 1 }) }),
  recordsOf('project', { schema, beforeUpdate: (values) => ({ ...values, attachmentSize: { increment: 1 } }) }),
  recordsOf('project', { schema, beforeCreate: (values): object => values }),
  // @ts-expect-error: no such column
  recordsOf('project', { schema, beforeCreate: (values) => ({ ...values, nmae: 'a' }) }),
  // @ts-expect-error: the same, later
  recordsOf('project', { schema, beforeUpdate: async (values) => ({ ...values, nmae: 'a' }) }),
  // @ts-expect-error: a number for a text
  recordsOf('project', { schema, beforeCreate: (values) => ({ ...values, name: 1 }) }),
]

const orders = recordsOf('order', {
  ...order,
  include: { member: { select: { name: true } } },
  related: { coupon: ['code'] },
})
const projects = recordsOf('project', { schema })

export const rows = async () => {
  const [row] = await orders.list()
  const [invented] = await projects.list<{ nmae: string; name: number }>()
  const [narrowed] = await projects.list<Project & { tags: string[] }>()
  // @ts-expect-error: nor does it become what its variable wants
  const wanted: { nmae: string }[] = await projects.list()
  return [
    wanted,
    row.member.name satisfies string,
    row.coupon?.label satisfies string | undefined,
    // @ts-expect-error: it was not selected
    row.member.email,
    // @ts-expect-error: a claim adds no field
    invented.nmae,
    // @ts-expect-error: and changes no type
    invented.name satisfies number,
    narrowed.tags satisfies string[],
  ]
}

export const resolver: QueryResolvers['projects'] = (args) =>
  projects.list(args)

export const rules: Rule<Prisma.OrderItemWhereInput>[] = [
  { read: { where: (me) => ({ order: { memberId: me.id } }) } },
  // @ts-expect-error: getCurrentUser gives no such thing
  { read: { where: (me) => ({ order: { memberId: me.ID } }) } },
  // @ts-expect-error: a text for a number
  { read: { where: (me) => ({ orderId: me.id }) } },
  { delete: { colleagues: 'order', with: { quantity: 1 } } },
  // @ts-expect-error: no child of a related model has it
  { delete: { colleagues: 'order', with: { qauntity: 1 } } },
]

// Its `shippingAddress` is no column.
export const withMore: QueryResolvers['order'] = ({ id }) => orders.find(id)

// A service has its model's types.
// prettier-ignore
export const defined = async () => [
  (await recordsOf('project').find(1))?.name,
  recordsOf('project', { beforeCreate: (values) => ({ ...values, name: values.name.trim() }) }),
  // @ts-expect-error: the model's schema has no such field
  recordsOf('project', { beforeCreate: (values) => ({ ...values, name: values.nmae }) }),
  // @ts-expect-error: no such column
  defineRecords('project', { schema, afterDelete: (stored) => stored.nmae }),
]
