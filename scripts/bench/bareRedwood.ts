// The same create as a plain resolver, in Redwood's own GraphQL server and with nothing of the kit's but the schema.

import fastify from 'fastify'
import { gql } from 'graphql-tag'

import { ServiceValidationError } from '@redwoodjs/api'
import { createLogger } from '@redwoodjs/api/logger'
import { redwoodFastifyGraphQLServer } from '@redwoodjs/api-server/dist/plugins/graphql'

import { fromRoot } from '../lib/project'

const { db } = require(fromRoot('api/dist/lib/db.js'))
const { userExampleSchema } = require(fromRoot('api/dist/lib/common/zod.js'))

const schema = gql`
  type UserExample {
    id: Int!
  }
  input CreateUserExampleInput {
    email: String!
    name: String!
  }
  type Mutation {
    createUserExample(input: CreateUserExampleInput!): UserExample!
  }
`

const createUserExample = (args: unknown) => {
  const { input } = args as { input: unknown }
  const { data, error } = userExampleSchema.safeParse(input)
  if (error) throw new ServiceValidationError(error.issues[0].message)
  return db.userExample.create({ data })
}

console.info = () => undefined
fastify()
  .register(redwoodFastifyGraphQLServer, {
    redwood: {
      graphql: {
        sdls: { userExamples_sdl: { schema, resolvers: {} } },
        services: { userExamples: { createUserExample } },
        loggerConfig: { logger: createLogger({ destination: '/dev/null' }) },
      },
    },
  })
  .listen({ host: '127.0.0.1', port: 0 })
  .then(console.log)
