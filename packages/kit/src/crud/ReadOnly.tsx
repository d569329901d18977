import type { ReactNode } from 'react'

import { draftOf } from '../form/Draft'
import { useWatch } from '../form/framework'
import type { AnyForm } from '../form/types'
import type { NewForm } from '../protocol/newForm'
import { isBlank } from '../rules'
import { phrase } from '../rules/language'

interface Props {
  form: AnyForm
  name: string
  /** Where it may be set after all. By default, nowhere. */
  open?: NewForm['openUnder'][string]
  children: ReactNode
}

/** A field that the user sees but may not change, with the reason. What they have typed, they can still take out. */
export const ReadOnly = ({ form, name, open, children }: Props) => {
  const [parent] = useWatch({
    control: form.control,
    name: (open ? [open.field, name] : []) as string[],
    exact: true,
  })
  const isOpen = open && (isBlank(parent) || open.keys.includes(String(parent)))
  const isTyped = open && draftOf(form).differsAt(name, form.getValues())
  return (
    <fieldset
      role="none"
      className="hw-fields hw-read-only"
      disabled={!isOpen && !isTyped}
    >
      {children}
      {/* A frozen row's form says why at its top. */}
      {!isOpen && !draftOf(form).row.frozenBecause && (
        <p className="hw-hint">
          {phrase('You are not allowed to change this here')}
        </p>
      )}
    </fieldset>
  )
}
