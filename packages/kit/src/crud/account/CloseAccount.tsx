import { useCallback, useEffect, useState } from 'react'

import * as z from 'zod'

import { serverErrors } from '../../form/errors'
import type { Closing } from '../../protocol/account'
import { password } from '../../rules'
import { phrase } from '../../rules/language'
import { Tallies } from '../DeleteDialog'
import { CellLoading } from '../states'

import { AccountDialog } from './AccountDialog'
import { callAuth } from './callAuth'

const Teams = ({ title, names }: { title: string; names: string[] }) =>
  names.length > 0 && (
    <>
      <p>{title}</p>
      <ul>
        {names.map((name, index) => (
          <li key={index}>{name}</li>
        ))}
      </ul>
    </>
  )

const Preview = ({ unmanaged, ended, handedOver, deleted, kept }: Closing) =>
  unmanaged.length > 0 ? (
    <Teams
      title={phrase('First make someone else a manager of:')}
      names={unmanaged}
    />
  ) : (
    <>
      <p>{phrase('Your login and your profile go. This cannot be undone.')}</p>
      <Teams
        title={phrase(
          'Nobody else is in these, so they go with all they hold:'
        )}
        names={ended}
      />
      <Teams title={phrase('Another manager takes over:')} names={handedOver} />
      <Tallies title={phrase('These are deleted too:')} tallies={deleted} />
      <Tallies
        title={phrase('These stay, under your name as a former member:')}
        tallies={kept}
      />
    </>
  )

export const CloseAccount = ({ onClose }: { onClose: () => void }) => {
  const [schema] = useState(() =>
    z.object({ currentPassword: password('Current password', { max: 128 }) })
  )
  const [closing, setClosing] = useState<Closing>()
  const [error, setError] = useState('')
  const load = useCallback(
    () =>
      callAuth<Closing>('closing').then(setClosing, (failure) =>
        setError(serverErrors(failure)[0].message)
      ),
    []
  )
  useEffect(() => void load(), [load])

  const closeAccount = async (values: object): Promise<void> => {
    await callAuth('closeAccount', { ...values, expected: closing }).catch(
      (failure) => load().then(() => Promise.reject(failure))
    )
    // A full page load, so that nothing of this user's stays in memory.
    location.replace('/')
  }

  return (
    <AccountDialog
      title={phrase('Close account')}
      schema={schema}
      onSubmit={closing?.unmanaged.length === 0 ? closeAccount : undefined}
      onClose={onClose}
    >
      {closing ? <Preview {...closing} /> : !error && <CellLoading />}
      {error && <p className="hw-alert">{error}</p>}
    </AccountDialog>
  )
}
