import { userExampleSchema, updateUserExampleSchema } from 'src/lib/common/zod'
import { defineRecords } from 'src/lib/records'

export const userExample = defineRecords('userExample', {
  schema: userExampleSchema,
  updateSchema: updateUserExampleSchema,
  search: ['email', 'name'],
})
