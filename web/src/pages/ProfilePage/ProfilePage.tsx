import { Link, routes } from '@redwoodjs/router'

import ProfileCell from 'src/components/Member/ProfileCell'
import { Page } from 'src/lib/crud'

const ProfilePage = () => (
  <Page
    title="Profile"
    action={
      <Link className="hw-button" to={routes.password()}>
        Change password
      </Link>
    }
  >
    <ProfileCell />
  </Page>
)

export default ProfilePage
