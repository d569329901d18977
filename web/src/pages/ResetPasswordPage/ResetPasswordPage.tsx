import { Link, navigate, routes, useLocation } from '@redwoodjs/router'

import { useAuth } from 'src/auth'
import { orReject } from 'src/components/Member/AuthPage'
import { resetPasswordSchema, say } from 'src/lib/common/zod'
import { Page } from 'src/lib/crud'
import { Field, useZodForm, ZodForm } from 'src/lib/form'

const ResetPasswordPage = () => {
  const { resetPassword, isAuthenticated } = useAuth()
  const resetToken = useLocation().hash?.slice(1)
  const form = useZodForm(resetPasswordSchema, {
    defaultValues: { resetToken },
  })

  const reset = async (
    values: Record<'resetToken' | 'password', string>
  ): Promise<void> => {
    await orReject(resetPassword(values))
    const login = routes.login({ reset: 'done' })
    // This browser's session has ended too, and nothing of it should stay in memory.
    if (isAuthenticated) location.replace(login)
    else navigate(login, { replace: true })
  }

  return (
    <Page title={say('Reset your password')}>
      <ZodForm
        form={form}
        onSubmit={reset}
        askBeforeLeaving={false}
        actions={
          <Link to={routes.forgotPassword()}>{say('Ask for a new link')}</Link>
        }
      >
        <p className="hw-note">{say('This logs you out everywhere.')}</p>
        <Field
          form={form}
          name="password"
          autoComplete="new-password"
          hint={say(
            '8 characters or more, with upper case, lower case and a digit'
          )}
        />
        <Field form={form} name="confirmPassword" autoComplete="new-password" />
      </ZodForm>
    </Page>
  )
}

export default ResetPasswordPage
