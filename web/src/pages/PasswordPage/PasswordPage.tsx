import { navigate, routes } from '@redwoodjs/router'
import { toast } from '@redwoodjs/web/toast'

import { changePasswordSchema, say } from 'src/lib/common/zod'
import { Page } from 'src/lib/crud'
import { Field, useZodForm, ZodForm } from 'src/lib/form'

// Through the auth function, so that guesses count against the login limit.
const changePassword = async (values: object): Promise<void> => {
  const response = await fetch(`${Object(globalThis).RWJS_API_URL}/auth`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ ...values, method: 'changePassword' }),
  })
  if (!response.ok) throw await response.json()
  toast.success(say('Password changed'))
  navigate(routes.profile())
}

const PasswordPage = () => {
  const form = useZodForm(changePasswordSchema)

  return (
    <Page
      title={say('Change password')}
      back={{ to: routes.profile(), label: say('Profile') }}
    >
      <ZodForm form={form} onSubmit={changePassword} askBeforeLeaving={false}>
        <p className="hw-note">{say('This logs you out everywhere else.')}</p>
        <Field
          form={form}
          name="currentPassword"
          autoComplete="current-password"
        />
        <Field form={form} name="password" autoComplete="new-password" />
        <Field form={form} name="confirmPassword" autoComplete="new-password" />
      </ZodForm>
    </Page>
  )
}

export default PasswordPage
