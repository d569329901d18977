import { db } from '../api/src/lib/db'
import { env } from '../api/src/lib/env'

import { seedCatalog } from './seeds/catalog'
import { seedDemo } from './seeds/demo'
import { exampleRows } from './seeds/examples'

/** Adds whatever is missing, and leaves the rest alone. */
export default async (): Promise<void> => {
  await seedCatalog()
  if (env.NODE_ENV !== 'production') await seedDemo(exampleRows())
  await db.$disconnect()
}
