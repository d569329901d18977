import { Link, routes } from '@redwoodjs/router'

import SiteLayout from 'src/layouts/SiteLayout'
import { say } from 'src/lib/common/kit'
import { Page } from 'src/lib/crud'

// Redwood does not wrap this page in a Set.
const NotFoundPage = () => (
  <SiteLayout>
    <Page title={say('Page not found')}>
      <p>
        {say('There is nothing at this address.')}{' '}
        <Link to={routes.home()}>{say('Go to the home page')}</Link>.
      </p>
    </Page>
  </SiteLayout>
)

export default NotFoundPage
