import { useCallback, useEffect, useRef, useState } from 'react'

import * as z from 'zod'

import { serverErrors } from '../../form/errors'
import { TOKEN_PARAM, type AccountState } from '../../protocol/account'
import { email, password } from '../../rules'
import { phrase } from '../../rules/language'
import { toast, useLocation } from '../framework'

import { AccountDialog } from './AccountDialog'
import { callAuth } from './callAuth'
import { CloseAccount } from './CloseAccount'

const ChangeEmail = (props: Record<'onSent' | 'onClose', () => void>) => {
  const [schema] = useState(() =>
    z.object({
      username: email('New email'),
      currentPassword: password('Current password', { max: 128 }),
    })
  )
  return (
    <AccountDialog
      title={phrase('Change email')}
      schema={schema}
      onSubmit={(values) => callAuth('changeEmail', values).then(props.onSent)}
      onClose={props.onClose}
    >
      <p>{phrase('It changes once you open the link that is sent to it.')}</p>
    </AccountDialog>
  )
}

/** For the profile page, which a confirming link opens: the user's address, and closing their account. */
export const Account = () => {
  const { search, pathname } = useLocation()
  const token = new URLSearchParams(search).get(TOKEN_PARAM)
  const [state, setState] = useState<AccountState>()
  const [error, setError] = useState('')
  const [dialog, setDialog] = useState<'email' | 'close'>()
  const tried = useRef<string>()

  const show = useCallback(
    (failure: unknown) => setError(serverErrors(failure)[0].message),
    []
  )
  const load = useCallback(
    () => callAuth<AccountState>('account').then(setState, show),
    [show]
  )
  useEffect(() => void load(), [load])
  useEffect(() => {
    if (!token || tried.current === token) return
    tried.current = token
    // A full page load, since the address shows elsewhere too.
    callAuth('confirmEmail', { token }).then(
      () => location.replace(`${pathname}#confirmed`),
      show
    )
  }, [token, pathname, show])

  const resend = () =>
    callAuth('sendConfirmation', {}).then(
      () => toast.success(phrase('The link has been sent')),
      show
    )
  const onClose = () => setDialog(undefined)
  const button = (label: string, onClick: () => void) => (
    <button className="hw-button" onClick={onClick}>
      {label}
    </button>
  )

  return (
    <section className="hw-account">
      <h2>{phrase('Account')}</h2>
      {error && (
        <p role="alert" className="hw-alert">
          {error}
        </p>
      )}
      <div role="status">
        {state?.isConfirmed && location.hash === '#confirmed' && (
          <p>{phrase('{email} is confirmed', { email: state.email })}</p>
        )}
        {[state?.isConfirmed === false && state.email, state?.newEmail].map(
          (each) =>
            each && (
              <p key={each}>
                {phrase('Open the link that has been sent to {email}', {
                  email: each,
                })}
              </p>
            )
        )}
      </div>
      <div className="hw-actions">
        {state?.isConfirmed === false &&
          button(phrase('Send it again'), resend)}
        {state?.canChangeEmail &&
          button(phrase('Change email'), () => setDialog('email'))}
        {state?.canClose &&
          button(phrase('Close account'), () => setDialog('close'))}
      </div>
      {dialog === 'email' && <ChangeEmail onSent={load} onClose={onClose} />}
      {dialog === 'close' && <CloseAccount onClose={onClose} />}
    </section>
  )
}
