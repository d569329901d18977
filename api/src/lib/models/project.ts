import { projectSchema, updateProjectSchema } from 'src/lib/common/zod'
import { defineRecords } from 'src/lib/records'

export const project = defineRecords('project', {
  schema: projectSchema,
  updateSchema: updateProjectSchema,
  search: ['name'],
  files: {
    attachment: {
      name: 'attachmentName',
      type: 'attachmentType',
      size: 'attachmentSize',
    },
  },
})
