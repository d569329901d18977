import { isReady } from 'heartwood-kit/database'

import { db } from 'src/lib/db'
import { jsonReply } from 'src/lib/jsonReply'

/** 200 while the database answers, else 503. For a load balancer. */
export const handler = async () => {
  const ready = await isReady(db)
  return jsonReply(ready ? 200 : 503, { ready })
}
