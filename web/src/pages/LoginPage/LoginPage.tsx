import { Link, routes, useParams } from '@redwoodjs/router'

import { useAuth } from 'src/auth'
import AuthPage, { orReject } from 'src/components/Member/AuthPage'
import { DEMO_MEMBER, loginSchema, say } from 'src/lib/common/zod'
import { useWayIn } from 'src/lib/crud'
import { Field, useZodForm, ZodForm } from 'src/lib/form'

const LoginPage = () => {
  const { logIn } = useAuth()
  const { reset } = useParams()
  const { params, username } = useWayIn()
  const form = useZodForm(loginSchema, { defaultValues: { username } })

  return (
    <AuthPage title={say('Log in')}>
      <ZodForm
        form={form}
        onSubmit={(values) => orReject(logIn(values))}
        submitLabel={say('Log in')}
        askBeforeLeaving={false}
        actions={
          <>
            <Link to={routes.signup(params)}>{say('Create an account')}</Link>
            <Link to={routes.forgotPassword(params)}>
              {say('Forgot your password?')}
            </Link>
          </>
        }
      >
        {reset && (
          <p role="status" className="hw-note">
            {say('Password changed')}
          </p>
        )}
        {process.env.NODE_ENV === 'development' && (
          <p className="hw-note">
            The demo member is <code>{DEMO_MEMBER.email}</code>, with the
            password <code>{DEMO_MEMBER.password}</code>
          </p>
        )}
        <Field form={form} name="username" autoComplete="username" />
        <Field form={form} name="password" autoComplete="current-password" />
      </ZodForm>
    </AuthPage>
  )
}

export default LoginPage
