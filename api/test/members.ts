import { cookieName } from 'heartwood-kit/login'

import { login } from 'src/lib/members/login'

/** Request headers with the cookie of a scenario member's session. */
export const as = (id) => ({
  cookie: `auth-provider=dbAuth; ${cookieName}=session-of-${id}`,
})

export const member = (name, more = {}) => ({
  data: {
    id: name,
    email: `${name}@example.com`,
    name,
    hashedPassword: 'x',
    salt: 'x',
    sessions: {
      create: {
        id: login.sessionIdOf(as(name).cookie),
        expiresAt: '2100-01-01T00:00:00Z',
      },
    },
    ...more,
  },
})

/** Two members for a scenario. */
export const members = {
  owner: member('owner', { ftp: 200 }),
  other: member('other'),
}

export const signup = {
  username: 'new@example.com',
  password: 'Sturdy-oak-7',
  confirmPassword: 'Sturdy-oak-7',
  name: 'New',
  terms: true,
}
