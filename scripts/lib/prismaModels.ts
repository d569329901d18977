import { openApp } from '../../packages/kit/src/cli/app'
import * as kit from '../../packages/kit/src/cli/prismaModels'

import { root } from './project'

export type { Datamodel } from '../../packages/kit/src/cli/prismaModels'

/** The models of api/db/schema.prisma, or of another file. */
export const readDatamodel = (file?: string): Promise<kit.Datamodel> =>
  kit.readDatamodel(openApp(root), file)
