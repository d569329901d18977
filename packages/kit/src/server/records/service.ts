import type * as z from 'zod'

import { keyColumnsOf } from '../../datamodel'
import { tableOf } from '../access/scope'
import { readKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

import type { Context } from './context'
import type { ModelSpec } from './modelSpec'
import type { RecordsOptions } from './options'

/** A service's model, for one request. */
export interface Service {
  context: Context
  spec: ModelSpec
  options: RecordsOptions<z.ZodType, Row, object>
}

export type Id = string | number

/** The key behind a row's address. Undefined if no row could have it. */
export const keyFor = ({ context, spec: { model } }: Service, id: Id) =>
  readKey(tableOf(context, model), keyColumnsOf(model), String(id))
