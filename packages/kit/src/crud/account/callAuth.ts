import { propertiesOf } from '../../rules/unknown'

/** One of the auth function's methods. With `values` it is a POST, where guesses at a password count against the login limit. */
export const callAuth = async <Reply>(
  method: string,
  values?: object
): Promise<Reply> => {
  const { RWJS_API_URL: api, RWJS_API_DBAUTH_URL: own } =
    propertiesOf(globalThis)
  const reply = await fetch(`${own ?? `${api}/auth`}?method=${method}`, {
    credentials: 'include',
    ...(values && {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(values),
    }),
  })
  if (!reply.ok) throw await reply.json()
  return reply.json()
}
