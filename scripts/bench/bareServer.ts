// The least that could serve a create: Fastify, the app's schema and its Prisma call.

import fastify from 'fastify'

import { fromRoot } from '../lib/project'

const { db } = require(fromRoot('api/dist/lib/db.js'))
const { userExampleSchema } = require(fromRoot('api/dist/lib/common/zod.js'))

fastify()
  .post('/graphql', async ({ body }) => {
    const { data, error } = userExampleSchema.safeParse(
      Object(body).variables.input
    )
    if (error) return { errors: error.issues }
    return { id: (await db.userExample.create({ data })).id }
  })
  .listen({ host: '127.0.0.1', port: 0 })
  .then(console.log)
