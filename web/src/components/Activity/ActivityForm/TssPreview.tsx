import type { FindFtp, FindFtpVariables } from 'types/graphql'

import { useQuery, type TypedDocumentNode } from '@redwoodjs/web'

import { calculateTSS, say } from 'src/lib/common/zod'

import { formatTSS } from '../format'

const FTP: TypedDocumentNode<FindFtp, FindFtpVariables> = gql`
  query FindFtp {
    profile {
      id
      ftp
    }
  }
`

interface Props {
  normalizedPower?: number | null
  duration?: number
  /** The FTP that a stored activity has. */
  stored?: number | null
}

export const TssPreview = ({ normalizedPower, duration, stored }: Props) => {
  const { data } = useQuery(FTP)
  const ftp = stored ?? data?.profile.ftp

  return (
    <p className="hw-note" role="status">
      {say('Training stress (TSS):')}{' '}
      {ftp && duration && typeof normalizedPower === 'number' ? (
        <strong>
          {formatTSS(calculateTSS({ normalizedPower, duration, ftp }))}
        </strong>
      ) : (
        say('needs a duration, a power and the FTP in your profile')
      )}
    </p>
  )
}
