import { useCallback, useEffect, useState } from 'react'

import { gql } from 'graphql-tag'

import { serverErrors } from '../form/errors'
import {
  JOIN_PATH,
  type InvitationOffer,
  type JoinedTeam,
} from '../protocol/invitation'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { Link, useLocation, useMutation, useQuery } from './framework'
import { addressAt } from './model'
import { Page } from './Page'
import { CellFailure, CellLoading } from './states'
import { INVITED } from './useWayIn'

const OFFER = gql`
  query InvitationOffer($token: String!) {
    offer: invitationOffer(token: $token) {
      teamName
      role
      email
      isLoggedIn
      isYours
    }
  }
`

const ACCEPT = gql`
  mutation AcceptInvitation($token: String!) {
    team: acceptInvitation(token: $token) {
      model
      id
    }
  }
`

const KEPT = 'heartwood invitation'

/** It is kept in this tab while its holder logs in, so that it stands in no other address. */
const useToken = (): string => {
  const token = useLocation().hash.slice(1)
  if (token) sessionStorage.setItem(KEPT, token)
  return token || (sessionStorage.getItem(KEPT) ?? '')
}

const WayIn = ({ route, label }: { route: string; label: string }) => {
  const to = addressAt(route)
  return (
    to && (
      <Link className="hw-button" to={`${to}?redirectTo=${JOIN_PATH}`}>
        {label}
      </Link>
    )
  )
}

/** Joins, or finds that the user has, and goes to the team. */
const useAccept = (token: string) => {
  const [mutate, { loading }] = useMutation(ACCEPT)
  const accept = useCallback(async (): Promise<void> => {
    const { data } = await mutate({ variables: { token } })
    const { model, id } = (data as { team: JoinedTeam }).team
    sessionStorage.removeItem(KEPT)
    sessionStorage.removeItem(INVITED)
    // A full page load, since the new team changes what every page may show.
    location.replace(addressAt(model, id) ?? '/')
  }, [mutate, token])
  return { accept, loading }
}

/** Such a link joins nobody, but it still leads a member to their team. */
const Spent = ({ token }: { token: string }) => {
  const { accept } = useAccept(token)
  const [isRefused, setRefused] = useState(false)
  useEffect(() => void accept().catch(() => setRefused(true)), [accept])
  return isRefused ? (
    <p role="alert">
      {phrase('This link has expired or has been used. Ask for a new one')}
    </p>
  ) : (
    <CellLoading />
  )
}

const Accept = ({ token, teamName }: { token: string; teamName: string }) => {
  const { accept, loading } = useAccept(token)
  const [error, setError] = useState('')
  const onClick = () =>
    accept().catch((failure) => setError(serverErrors(failure)[0].message))
  return (
    <>
      {error && (
        <p role="alert" className="hw-alert">
          {error}
        </p>
      )}
      <button
        className="hw-button hw-primary"
        disabled={loading}
        onClick={onClick}
      >
        {phrase('Join {name}', { name: teamName })}
      </button>
    </>
  )
}

const Offer = ({ token, offer }: { token: string; offer: InvitationOffer }) => {
  const { email, role, teamName, isLoggedIn, isYours } = offer
  useEffect(() => sessionStorage.setItem(INVITED, email), [email])
  return (
    <>
      <p>{phrase('This invitation is for {email}', { email })}</p>
      {role && <p>{phrase('Role: {role}', { role })}</p>}
      {isYours && <Accept token={token} teamName={teamName} />}
      {!isYours && isLoggedIn && (
        <p>{phrase('Log out, and open the link again as that person')}</p>
      )}
      {!isLoggedIn && (
        <>
          <div className="hw-actions">
            <WayIn route="login" label={phrase('Log in')} />
            <WayIn route="signup" label={phrase('Sign up')} />
            <WayIn
              route="forgotPassword"
              label={phrase('Forgot your password?')}
            />
          </div>
          <p>
            {phrase(
              'If someone else has signed up with your address, reset its password.'
            )}
          </p>
        </>
      )}
    </>
  )
}

/** The page that an invitation's link opens. Opening it joins nothing, since a mail scanner may. */
export const InvitationPage = () => {
  const token = useToken()
  const result = useQuery(OFFER, {
    variables: { token },
    fetchPolicy: 'no-cache',
  })
  const { offer } = propertiesOf<{ offer: InvitationOffer | null }>(result.data)
  return (
    <Page
      title={
        offer
          ? phrase('Join {name}', { name: offer.teamName })
          : phrase('Invitation')
      }
    >
      {result.error && (
        <CellFailure error={result.error} queryResult={result} />
      )}
      {result.loading && <CellLoading />}
      {offer === null && <Spent token={token} />}
      {offer && <Offer token={token} offer={offer} />}
    </Page>
  )
}
