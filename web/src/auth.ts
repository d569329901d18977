import { createAuth, createDbAuthClient } from '@redwoodjs/auth-dbauth-web'

import { guardLogin } from 'src/lib/crud'

export const { AuthProvider, useAuth } = createAuth(
  guardLogin(createDbAuthClient())
)
