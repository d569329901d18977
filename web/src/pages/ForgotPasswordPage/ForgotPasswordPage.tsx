import { useState } from 'react'

import { routes } from '@redwoodjs/router'

import { useAuth } from 'src/auth'
import { orReject } from 'src/components/Member/AuthPage'
import { forgotPasswordSchema, say } from 'src/lib/common/zod'
import { Page, useWayIn } from 'src/lib/crud'
import { Field, useZodForm, ZodForm } from 'src/lib/form'

const ForgotPasswordPage = () => {
  const { forgotPassword } = useAuth()
  const { params, username } = useWayIn()
  const form = useZodForm(forgotPasswordSchema, { defaultValues: { username } })
  const [isAsked, setAsked] = useState(false)

  return (
    <Page
      title={say('Reset your password')}
      back={{ to: routes.login(params), label: say('Log in') }}
    >
      <div role="status">
        {isAsked && (
          <p className="hw-note">
            {say('If this address is a member’s, a link is on its way to it.')}
          </p>
        )}
      </div>
      <ZodForm
        form={form}
        onSubmit={({ username }) =>
          orReject(forgotPassword(username)).then(() => setAsked(true))
        }
        submitLabel={say('Send a link')}
        askBeforeLeaving={false}
      >
        <Field form={form} name="username" autoComplete="username" />
      </ZodForm>
    </Page>
  )
}

export default ForgotPasswordPage
