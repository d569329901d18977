import { useCallback, useEffect, useRef } from 'react'

import { ROOT, type FieldIssue } from '../rules'
import { isUpload } from '../rules/uploads'
import { toWire } from '../rules/values'

import { draftOf } from './Draft'
import { listErrors, type ShownError } from './errors'
import { get, useFormState } from './framework'
import { findIssues } from './resolver'
import type { AnyForm } from './types'
import { useLanguage } from './useLanguage'

/** A field's value as text, to tell later whether it has changed. */
export const snapshot = (values: object, field: string): string =>
  JSON.stringify(toWire(get(values, field)), (_key, part) =>
    isUpload(part) ? [part.name, part.size] : part
  ) ?? ''

// A list's own error sits beside its rows' errors; "" is the whole form's.
const keyFor = (form: AnyForm, field: string): string => {
  if (field === ROOT) return ''
  return Array.isArray(form.getValues(field)) ? `${field}.root` : field
}

export const showError = (form: AnyForm, error: ShownError): void => {
  const { field, message, refused, conflict } = error
  form.setError(keyFor(form, field), {
    type: refused === undefined ? 'schema' : 'server',
    message,
    types: { refused, conflict } as never,
  })
}

const has = (errors: ShownError[], { field, message }: ShownError): boolean =>
  errors.some((other) => other.field === field && other.message === message)

const errorsToShow = (
  form: AnyForm,
  { issues, shown }: { issues: FieldIssue[]; shown: ShownError[] }
): ShownError[] => {
  const due = issues.filter(({ field }) => {
    const unsettled = draftOf(form).unsettled.get(field)
    return unsettled
      ? unsettled.problem
      : form.getFieldState(field).isTouched ||
          shown.some((other) => other.field === field)
  })
  const stillRefused = shown.filter(
    ({ field, refused }) => refused === snapshot(form.getValues(), field)
  )
  return [...due, ...stillRefused].filter(
    ({ field }, index, all) =>
      all.findIndex((other) => other.field === field) === index
  )
}

/** Changes only the errors that differ, so that the other fields need not render. */
const replaceErrors = (
  form: AnyForm,
  { shown, next }: { shown: ShownError[]; next: ShownError[] }
): void => {
  const gone = shown.filter((error) => !has(next, error))
  // Clearing a field clears those under it too.
  const all = gone.some(
    ({ field }) =>
      field === ROOT ||
      next.some((other) => other.field.startsWith(`${field}.`))
  )
  if (all) form.clearErrors()
  else for (const { field } of gone) form.clearErrors(field)
  for (const error of next)
    if (all || !has(shown, error)) showError(form, error)
}

/**
 * Shows an error once its field has been left, and clears it when it is fixed.
 * React Hook Form's own modes refresh only the field that changed, which leaves
 * cross-field errors behind and drops a server's error on blur.
 *
 * Call the result when a field is left.
 */
export const useLiveErrors = (form: AnyForm): (() => void) => {
  const { subscribe, watch, control } = form
  const { errors } = useFormState({ control })
  const latest = useRef({ form, errors, run: 0 })
  latest.current.form = form

  const refresh = useCallback((): void => {
    const { form } = latest.current
    const run = ++latest.current.run
    const apply = (issues: FieldIssue[]): void => {
      if (run !== latest.current.run) return
      const shown = listErrors(latest.current.errors)
      replaceErrors(form, {
        shown,
        next: errorsToShow(form, { issues, shown }),
      })
    }
    const issues = findIssues(draftOf(form), form.getValues())
    if (Array.isArray(issues)) apply(issues)
    else issues.then(apply)
  }, [])

  useEffect(() => {
    draftOf({ control }).onChange = refresh
    const stop = subscribe({
      formState: { errors: true },
      callback: (state) => (latest.current.errors = state.errors ?? {}),
    })
    const { unsubscribe } = watch(refresh)
    return () => {
      draftOf({ control }).onChange = undefined
      stop()
      unsubscribe()
    }
  }, [subscribe, watch, control, refresh])

  const language = useLanguage()
  useEffect(() => {
    if (listErrors(latest.current.errors).length > 0) refresh()
  }, [language, refresh])

  return refresh
}
