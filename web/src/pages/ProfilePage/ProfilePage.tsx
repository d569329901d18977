import { Link, routes } from '@redwoodjs/router'

import ProfileCell from 'src/components/Member/ProfileCell'
import { say } from 'src/lib/common/kit'
import { Account, Page } from 'src/lib/crud'

const ProfilePage = () => (
  <Page
    title={say('Profile')}
    action={
      <Link className="hw-button" to={routes.password()}>
        {say('Change password')}
      </Link>
    }
  >
    <ProfileCell />
    <Account />
  </Page>
)

export default ProfilePage
