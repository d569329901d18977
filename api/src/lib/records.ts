import * as rules from './access'
import { db } from './db'
import * as helpers from './zodValidation'

export const { access, guardedDb, recordsOf, runAs, runAsSystem } =
  helpers.withAccess({ db, rules, helpers })
