import type { Model } from '../../../datamodel'
import { thrown } from '../../../rules/unknown'
import type { ZodValidationError } from '../../errors'
import type { Context } from '../../models/context'
import { serviceOf } from '../../models/service'

/** A taken value stays Prisma's P2002 for code that catches it, and is on its field for the client. */
export const withIssues =
  (context: Context, model: Model) =>
  async (error: unknown): Promise<never> => {
    const { code, meta } = thrown(error)
    if (code !== 'P2002') throw error
    const { withFieldErrors } = context.helpers
    const { schema } = serviceOf(context, model).options
    const { message, issues, extensions } = await withFieldErrors(
      Promise.reject(error),
      { schema }
    ).catch((explained: ZodValidationError) => explained)
    const own = withFieldErrors.prismaError(code, message, meta)
    throw Object.assign(own, { issues, extensions })
  }
