import { useId, useState } from 'react'

import type { PendingInvitation } from '../protocol/invitation'
import { formatDateTime } from '../rules/formatDate'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'
import { toWire } from '../rules/values'

import { toast, useMutation, useQuery } from './framework'
import type { Model, ModelRow } from './model'
import { PersonForm } from './PersonForm'
import { CellFailure } from './states'
import { useSave } from './useSave'

/** For a team's managers: the open invitations, and the form for another. */
export const Invitations = ({
  invitations,
  id,
}: {
  invitations: NonNullable<Model['invitations']>
  id: ModelRow['id']
}) => {
  const heading = useId()
  const list = useQuery(invitations.list, {
    variables: { id },
    fetchPolicy: 'network-only',
  })
  const { rows = [] } = propertiesOf<{ rows: PendingInvitation[] }>(list.data)
  const withdraw = useSave(invitations.withdraw, { message: phrase('Saved') })
  // Not through useSave, whose receipt would keep the link.
  const [send] = useMutation(invitations.invite)
  const [link, setLink] = useState<string>()

  const invite = async (input: object): Promise<void> => {
    const { data } = await send({ variables: { id, input: toWire(input) } })
    const { path } = propertiesOf<{ path: string | null }>(data)
    setLink(path ? location.origin + path : undefined)
    toast.success(phrase('Invitation made'))
    await list.refetch()
  }

  return (
    <section className="hw-children" aria-labelledby={heading}>
      <h2 id={heading}>{phrase('Invitations')}</h2>
      {list.error && <CellFailure error={list.error} queryResult={list} />}
      {rows.length > 0 && (
        <ul>
          {rows.map(({ id: invitationId, email, role, expiresAt, problem }) => (
            <li key={invitationId}>
              <span>
                {email} · {role && `${role} · `}
                {problem ??
                  phrase('Until {date}', {
                    date: String(formatDateTime(expiresAt)),
                  })}
              </span>
              <button
                className="hw-button"
                aria-label={phrase('Withdraw the invitation of {email}', {
                  email,
                })}
                onClick={() =>
                  withdraw({ id, invitationId }).then(
                    () => setLink(undefined),
                    () => undefined
                  )
                }
              >
                {phrase('Withdraw')}
              </button>
            </li>
          ))}
        </ul>
      )}
      {link && (
        <p role="status" className="hw-note">
          {phrase(
            'Mail is off here. Pass this link on yourself. It is shown only once'
          )}
          <code className="hw-secret">{link}</code>
        </p>
      )}
      <PersonForm
        schema={invitations.schema}
        submitLabel={phrase('Invite')}
        onSave={invite}
      />
    </section>
  )
}
