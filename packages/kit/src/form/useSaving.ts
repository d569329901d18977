import { useEffect, useRef, useState, type RefObject } from 'react'

import { thrown } from '../rules/unknown'
import { mapFields, toWire } from '../rules/values'

import { conflictInWords } from './ConflictChoice'
import { draftOf, type Values } from './Draft'
import { needsLogin, serverErrors } from './errors'
import { here, leaveBehind, takeBack } from './leftBehind'
import { placeFor } from './placement'
import { prepareSubmission, transformError } from './submission'
import type { AnyForm } from './types'
import { showError, snapshot } from './useLiveErrors'

interface Options {
  onSubmit: (values: Values) => unknown
  local: boolean
  /** The same values may be sent again, as for another link by mail. */
  repeats: boolean
  element: RefObject<HTMLFormElement>
}

/** Runs `onSubmit` once for each set of values, and puts a refusal on its fields. */
export const useSaving = (
  form: AnyForm,
  { onSubmit, local, repeats, element }: Options
) => {
  const draft = draftOf(form)
  // 'saved' lasts until the next edit: the form may stay up while the next page loads.
  const phase = useRef<'ready' | 'saving' | 'saved'>('ready')
  const [saving, setSaving] = useState(false)
  const [unplaced, setUnplaced] = useState<string[]>([])
  const [isLoggedOut, setLoggedOut] = useState(false)

  const { watch } = form
  useEffect(
    () =>
      watch(() => {
        if (phase.current === 'saved') phase.current = 'ready'
      }).unsubscribe,
    [watch]
  )

  const mounted = useRef(form)
  useEffect(() => {
    const messages = takeBack(mounted.current)
    if (messages) setUnplaced(messages)
  }, [])

  const tellDeveloper = (error: unknown): void => {
    console.error(error)
    setUnplaced((messages) => [...messages, thrown(error).message])
  }

  const refuse = (failure: unknown, sent: Values, oneWay: string[]): void => {
    setLoggedOut(needsLogin(failure))
    for (const { field, conflict, ...error } of serverErrors(failure)) {
      if (oneWay.includes(field)) tellDeveloper(transformError(field))
      const message = conflict ? conflictInWords(form, conflict) : error.message
      const place = placeFor(element.current, field) ?? (conflict && field)
      if (place) {
        const refused = snapshot(sent, place)
        showError(form, { field: place, message, refused, conflict })
      } else {
        setUnplaced((messages) => [...messages, message])
      }
    }
  }

  const save = async (output: Values): Promise<void> => {
    if (phase.current !== 'ready') return
    phase.current = 'saving'
    setSaving(true)
    setUnplaced([])
    setLoggedOut(false)
    const address = here()
    // A copy, since the page's own code may set values while it is saved.
    const typed = mapFields(form.getValues(), form.schema, toWire) as Values
    const submission = await prepareSubmission(draft, {
      typed,
      output,
      local,
    }).catch(tellDeveloper)

    let saved = false
    if (submission) {
      try {
        await onSubmit(submission.values)
        draft.load(
          Object.fromEntries(
            submission.changed.map((key) => [key, output[key] ?? null])
          )
        )
        // The controls may spell it otherwise, or hold what the schema drops.
        draft.start = draft.toParse(typed)
        saved = true
      } catch (failure) {
        if (element.current) refuse(failure, typed, submission.oneWay)
        else {
          const messages = serverErrors(failure).map(({ message }) => message)
          leaveBehind(draft, { address, typed, messages })
        }
      }
    }
    const isDone =
      saved &&
      draft.changedKeys(form.getValues()).length === 0 &&
      !(repeats && address === here())
    phase.current = isDone ? 'saved' : 'ready'
    setSaving(false)
  }

  return { save, saving, unplaced, isLoggedOut }
}
