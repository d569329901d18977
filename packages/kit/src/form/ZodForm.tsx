import { useLayoutEffect, useRef, useState, type ReactNode } from 'react'

import { phrase } from '../rules/language'

import { ConflictChoice } from './ConflictChoice'
import type { Values } from './Draft'
import { listErrors } from './errors'
import { Form, useFormState, type FieldValues } from './framework'
import { LogInAgain } from './LogInAgain'
import { focusFirstProblem, isSaid, isShownByKit } from './placement'
import type { AnyForm } from './types'
import { useLeaveGuard } from './useLeaveGuard'
import { useLiveErrors } from './useLiveErrors'
import { useLocked } from './useLocked'
import { useSaving } from './useSaving'
import type { ZodFormMethods } from './useZodForm'

interface Props<Input extends FieldValues, Output extends FieldValues> {
  form: ZodFormMethods<Input, Output>
  /** Gets the parsed values. If it rejects, the errors land on their fields. */
  onSubmit: (values: Output) => unknown
  submitLabel?: string
  /** Shown beside the submit button, such as a Cancel link. */
  actions?: ReactNode
  /** False for a form that has nothing to lose, such as a login or a filter. */
  askBeforeLeaving?: boolean
  /** No server parses the values again, so the schema may transform them freely. */
  local?: boolean
  children: ReactNode
}

/** Redwood's `<Form>`, with the errors, focus and saving handled. */
export const ZodForm = <Input extends FieldValues, Output extends FieldValues>({
  form: typedForm,
  onSubmit,
  submitLabel,
  actions,
  askBeforeLeaving = true,
  local = false,
  children,
}: Props<Input, Output>) => {
  // From here down, field names come from the server and the page.
  const form = typedForm as unknown as AnyForm
  const { errors, submitCount } = useFormState({ control: form.control })
  const element = useRef<HTMLFormElement>(null)
  const onBlur = useLiveErrors(form)
  const { save, saving, unplaced, isLoggedOut } = useSaving(form, {
    onSubmit: onSubmit as (values: Values) => unknown,
    local,
    repeats: !askBeforeLeaving,
    element,
  })
  const { isSlow } = useLocked(saving)
  useLeaveGuard(form, askBeforeLeaving && !saving)

  // Only the page can say which errors nothing else shows.
  const [banner, setBanner] = useState<string[]>([])
  const focusedAt = useRef(0)
  useLayoutEffect(() => {
    const all = listErrors(errors)
    const unshown = all
      .filter(({ field }) => !isShownByKit(element.current, field))
      .map(({ message }) => message)
      .filter((message) => !isSaid(element.current, message))
    const messages = [...new Set([...unplaced, ...unshown])]
    if (messages.join() !== banner.join()) return setBanner(messages)

    if (focusedAt.current === submitCount) return
    focusedAt.current = submitCount
    if (submitCount > 0) {
      focusFirstProblem(
        element.current,
        all.map(({ field }) => field)
      )
    }
  }, [errors, unplaced, banner, submitCount, children])

  // The conflicts on controls that are not the kit's.
  const apart = listErrors(errors).filter(
    ({ field, conflict }) => conflict && !isShownByKit(element.current, field)
  )

  return (
    <Form
      ref={element}
      formMethods={form}
      onSubmit={save}
      onBlur={onBlur}
      className="hw-form"
      noValidate
    >
      {banner.length > 0 && (
        <div data-banner role="alert" tabIndex={-1} className="hw-alert">
          {banner.map((message) => (
            <p key={message}>{message}</p>
          ))}
          {isLoggedOut && <LogInAgain />}
        </div>
      )}
      {/* Locked, since what is typed during a save would go with the page. */}
      <fieldset role="none" className="hw-fields" disabled={saving}>
        {children}
      </fieldset>
      {apart.map((error) => (
        <div key={error.field} role="group" aria-label={error.message}>
          {apart.length > 1 && <p>{error.message}</p>}
          <ConflictChoice form={form} error={error} />
        </div>
      ))}
      <div className="hw-actions">
        {/* Not `disabled`, which would drop the keyboard's focus. */}
        <button className="hw-button hw-primary" aria-disabled={saving}>
          {saving ? phrase('Saving…') : (submitLabel ?? phrase('Save'))}
        </button>
        {actions}
      </div>
      {isSlow && (
        <p role="status" className="hw-hint">
          {phrase('This is taking longer than usual')}
        </p>
      )}
    </Form>
  )
}
