import { serverErrors } from '../../form/errors'
import { phrase } from '../../rules/language'
import { READABLE } from '../access'
import { toast, useQuery } from '../framework'
import type { Document } from '../model'
import { sendOnce } from '../sendOnce'

const LONG = { duration: 20_000 }

/** `mutation` is a model's `undo`. Both functions go on working after their page has been left. */
export const useUndo = (mutation?: Document) => {
  const { client } = useQuery(READABLE, { skip: true })

  /** A toast says how it went. */
  const undo = async (changeIds: string[]): Promise<void> => {
    const id = toast.loading(phrase('Undoing…'))
    try {
      await sendOnce(
        (options) =>
          client.mutate({ mutation: mutation as Document, ...options }),
        // An import of many rows takes long to undo, too.
        {
          mutation: mutation as Document,
          variables: { changeIds },
          isPatient: true,
        }
      )
    } catch (failure) {
      const reasons = serverErrors(failure).map(({ message }) => message)
      toast.error([phrase('Not undone:'), ...reasons].join('\n'), {
        id,
        ...LONG,
      })
      return
    }
    toast.success(phrase('Undone'), { id, duration: 4000 })
    client.cache.evict({ id: 'ROOT_QUERY', broadcast: false })
    await client.refetchQueries({ include: 'active' }).catch(() => undefined)
  }

  /** Says that something has worked, with Undo if it can be undone. */
  const sayDone = (message: string, changeIds: string[]): void => {
    if (!mutation || changeIds.length === 0) return void toast.success(message)
    const id: string = toast.success(
      <span className="hw-done">
        <span>{message}</span>
        <button
          className="hw-button"
          onClick={() => {
            toast.remove(id)
            undo(changeIds)
          }}
        >
          {phrase('Undo')}
        </button>
      </span>,
      { duration: 10_000 }
    )
  }
  return { undo, sayDone }
}
