import type { ReactNode } from 'react'

import type * as z from 'zod'

import { Fields } from '../../form/Fields'
import { useZodForm } from '../../form/useZodForm'
import { ZodForm } from '../../form/ZodForm'
import { phrase } from '../../rules/language'
import { useDialog } from '../useDialog'

interface Props {
  title: string
  schema: z.ZodObject
  /** Without it there is only something to read. */
  onSubmit?: (values: Record<string, unknown>) => Promise<unknown>
  onClose: () => void
  children: ReactNode
}

export const AccountDialog = (props: Props) => {
  const { title, schema, onSubmit, onClose, children } = props
  const { heading, close, props: dialog } = useDialog(onClose)
  const form = useZodForm(schema)
  const cancel = (
    <button type="button" className="hw-button" onClick={close}>
      {phrase('Cancel')}
    </button>
  )
  return (
    <dialog {...dialog}>
      <h2 id={heading}>{title}</h2>
      <div aria-live="polite">{children}</div>
      {onSubmit ? (
        <ZodForm
          form={form}
          onSubmit={(values) => onSubmit(values).then(close)}
          submitLabel={title}
          askBeforeLeaving={false}
          actions={cancel}
        >
          <Fields form={form} />
        </ZodForm>
      ) : (
        <div className="hw-actions">{cancel}</div>
      )}
    </dialog>
  )
}
