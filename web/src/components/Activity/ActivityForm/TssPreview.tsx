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
}

export const TssPreview = ({ normalizedPower, duration }: Props) => {
  const ftp = useQuery(FTP).data?.profile.ftp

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
