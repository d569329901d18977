import { updateProfileSchema } from 'src/lib/common/zod'
import { defineRecords } from 'src/lib/records'

export const member = defineRecords('member', { schema: updateProfileSchema })
