import { useEffect, useRef, useState, type RefObject } from 'react'

import { thrown } from '../rules/unknown'
import { mapFields, toWire } from '../rules/values'

import { draftOf, type Values } from './Draft'
import { needsLogin, serverErrors } from './errors'
import { placeFor } from './placement'
import { prepareSubmission, transformError } from './submission'
import type { AnyForm } from './types'
import { showError, snapshot } from './useLiveErrors'

interface Options {
  onSubmit: (values: Values) => unknown
  local: boolean
  element: RefObject<HTMLFormElement>
}

/** Runs `onSubmit` once for each set of values, and puts a refusal on its fields. */
export const useSaving = (
  form: AnyForm,
  { onSubmit, local, element }: Options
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

  const tellDeveloper = (error: unknown): void => {
    console.error(error)
    setUnplaced((messages) => [...messages, thrown(error).message])
  }

  const refuse = (failure: unknown, sent: Values, oneWay: string[]): void => {
    setLoggedOut(needsLogin(failure))
    for (const { field, message, conflict } of serverErrors(failure)) {
      if (oneWay.includes(field)) tellDeveloper(transformError(field))
      if (conflict) draft.acknowledge(field, conflict.current)
      const place = placeFor(element.current, field)
      if (place) {
        showError(form, {
          field: place,
          message,
          refused: snapshot(sent, place),
        })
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
    // A copy, since the person may type on while it is saved.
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
        refuse(failure, typed, submission.oneWay)
      }
    }
    const typedOn = saved && draft.changedKeys(form.getValues()).length > 0
    phase.current = saved && !typedOn ? 'saved' : 'ready'
    setSaving(false)
  }

  return { save, saving, unplaced, isLoggedOut }
}
