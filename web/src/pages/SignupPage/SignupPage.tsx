import { Link, routes } from '@redwoodjs/router'

import { useAuth } from 'src/auth'
import AuthPage, { orReject } from 'src/components/Member/AuthPage'
import { say, signupSchema } from 'src/lib/common/zod'
import { useWayIn } from 'src/lib/crud'
import { Field, useValidParts, useZodForm, ZodForm } from 'src/lib/form'

const SignupPage = () => {
  const { signUp } = useAuth()
  const { params, username } = useWayIn()
  const form = useZodForm(signupSchema, { defaultValues: { username } })
  const isBusiness = useValidParts(form).accountType === 'business'

  return (
    <AuthPage title={say('Sign up')}>
      <ZodForm
        form={form}
        onSubmit={(values) => orReject(signUp(values))}
        submitLabel={say('Sign up')}
        actions={
          <Link to={routes.login(params)}>{say('I have an account')}</Link>
        }
      >
        <Field form={form} name="name" autoComplete="name" />
        <Field form={form} name="username" autoComplete="username" />
        <Field
          form={form}
          name="password"
          autoComplete="new-password"
          hint={say(
            '8 characters or more, with upper case, lower case and a digit'
          )}
        />
        <Field form={form} name="confirmPassword" autoComplete="new-password" />
        <Field form={form} name="age" />
        <Field form={form} name="accountType" />
        <Field form={form} name="companyName" when={isBusiness} required />
        <Field form={form} name="taxId" when={isBusiness} required />
        <Field form={form} name="terms" />
      </ZodForm>
    </AuthPage>
  )
}

export default SignupPage
