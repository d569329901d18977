import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'

export const post = (url, body, headers = {}) =>
  fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
    signal: AbortSignal.timeout(60_000),
  })

export const graphql = async (
  server,
  query,
  { variables = {}, ...headers } = {}
) => (await post(`${server.api}/graphql`, { query, variables }, headers)).json()

export const createExample = (server, email = `${randomUUID()}@example.com`) =>
  graphql(
    server,
    `mutation { row: createUserExample(input: { email: "${email}", name: "A" }) { id } }`
  )

export const cookieOf = ({ headers }) =>
  headers
    .getSetCookie()
    .map((each) => each.split(';')[0])
    .join('; ')

export const signUp = async (server) => {
  const [username, password] = [`${randomUUID()}@example.com`, 'Sturdy-oak-7']
  const body = {
    method: 'signup',
    username,
    password,
    confirmPassword: password,
    name: 'A',
    terms: true,
  }
  return {
    email: username,
    cookie: cookieOf(await post(`${server.api}/auth`, body)),
  }
}

/** A function that places an order of five rows as a new member. */
export const orderer = async (server) => {
  const { cookie } = await signUp(server)
  const { data } = await graphql(
    server,
    '{ products(limit: 5) { productId: id } }',
    { cookie }
  )
  const input = {
    items: data.products.map((product) => ({ ...product, quantity: 1 })),
    shippingAddress: {
      street: '1 Elm St',
      city: 'Salem',
      postalCode: '97301',
      country: 'US',
    },
  }
  const mutation =
    'mutation ($input: CreateOrderInput!) { row: createOrder(input: $input) { id } }'
  return (to = server, headers = {}) =>
    graphql(to, mutation, { variables: { input }, cookie, ...headers })
}

export const readiness = async (server) =>
  (await fetch(`${server.api}/ready`)).status

export const eventually = async (check, seconds = 60) => {
  for (let tries = 0; tries < seconds * 10; tries++) {
    if (await check()) return
    await sleep(100)
  }
  throw new Error(`Still not true after ${seconds} s: ${check}`)
}

/** Waits until a server that was just spawned answers at `url`, and fails if it exits. */
export const answering = (child, url) =>
  eventually(() => {
    assert.equal(child.exitCode, null, 'The server has stopped')
    return fetch(url).catch(() => false)
  })
