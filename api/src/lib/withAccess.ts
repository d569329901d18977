import * as rules from './access'
import { db } from './db'
import type * as models from './models'
import * as helpers from './zodValidation'

export const {
  access,
  defineRecords,
  guardedDb,
  recordsOf,
  runAs,
  runAsSystem,
  undo,
} = helpers.withAccess<typeof db, typeof models>({ db, rules, helpers })
