import {
  acceptInvitation,
  choose,
  control,
  downloaded,
  expect,
  expectUsable,
  field,
  fill,
  follow,
  GRAPHQL,
  graphql,
  invite,
  PASSWORD,
  pick,
  press,
  search,
  unique,
} from '../browser/support'

import { create, join } from './people'

const add = async (page, [list, noun], values) => {
  await page.goto('/')
  await follow(page.getByRole('navigation', { name: 'Site' }), list)
  await follow(page, `New ${noun}`)
  await fill(page, values)
}

const save = async (page) => {
  await press(page, 'Save')
  await page.getByRole('table').waitFor()
}

const button = (page, name) => page.getByRole('button', { name, exact: true })

const errorOf = async (page, query) => {
  const { errors } = await (
    await page.request.post(GRAPHQL, { data: { query } })
  ).json()
  return errors?.[0].extensions
}

/** Both have the ticket open. */
const replyAndSolve = async ([ada, bob]) => {
  const address = bob.url()
  const thread = (page) => page.getByRole('region', { name: 'Replies' })
  for (const [page, Comment] of [
    [bob, 'Which one?'],
    [ada, 'The big one'],
  ]) {
    await press(page, 'Add reply')
    await fill(thread(page), { Comment })
    await expect(thread(page).getByRole('combobox')).toHaveCount(0)
    await expectUsable(page)
    await press(page, 'Save')
    await thread(page).getByRole('article').getByText(Comment).waitFor()
  }
  await expect(thread(ada).getByRole('article')).toHaveText([
    /^Bob(?!.*Edit).*Which one\?/,
    /^Ada.*Edit.*The big one/,
  ])
  await expect(ada.getByRole('link', { name: 'Replies' })).toHaveCount(0)
  await follow(ada, 'Edit The big one')
  await expect(ada.locator('.hw-back')).toHaveAttribute(
    'href',
    new URL(address).pathname
  )
  await press(ada, 'Save')
  await ada.waitForURL(address)

  await press(bob, 'Add reply')
  await fill(bob, { Comment: 'Half typed' })
  await press(bob, 'Delete Which one?')
  await press(bob.getByRole('dialog'), 'Delete')
  await expect(thread(bob).getByRole('article')).toHaveText([/The big one/])
  await expect(field(bob, 'Comment')).toHaveValue('Half typed')
  bob.once('dialog', (dialog) => dialog.accept())
  await press(bob, 'Cancel')

  const wide = bob.viewportSize()
  await bob.setViewportSize({ width: 320, height: 568 })
  await bob.goto('/tickets')
  await expect(
    bob.getByRole('link', { name: 'Printer', exact: true })
  ).toBeInViewport()
  await expect(bob.getByText('Acme')).toHaveCount(0)
  await bob.setViewportSize(wide)
  await expectUsable(bob)
  await press(bob, 'Solve: Printer')
  await expect(bob.locator('.hw-badge')).toHaveText('Solved')
  await expect(button(bob, 'Solve: Printer')).toHaveCount(0)
  await bob.goto(address)
}

/** Eve has one team, and makes another. */
const workInTwoTeams = async (eve) => {
  await add(eve, ['Teams', 'team'], { Name: 'Second' })
  await save(eve)
  await choose(eve, 'Switch team', 'Second')
  await follow(eve, 'Customers')
  await follow(eve, 'Add the first one')
  await expect(field(eve, 'Team')).toHaveValue('Second')
  await fill(eve, { Name: 'Fay', Email: 'fay@example.com' })
  await save(eve)
  await eve.goto('/tickets')
  await expect(field(eve, 'Switch team').locator(':checked')).toHaveText(
    'Second'
  )
  await choose(eve, 'Switch team', 'Evil')
  await eve.goto('/customers')
  await eve.getByText('Nothing here yet').waitFor()
}

/** The tutorial's second half, once Bob has his ticket open. */
const useOwnCode = async ([ada, bob, eve], runJob) => {
  const address = bob.url()
  await ada.goto(`${address}/edit`)
  await fill(ada, { 'Internal note': 'Pays late' })
  await save(ada)
  await ada.goto(address)
  await ada.getByText('Pays late').waitFor()
  for (const page of ['/tickets/new', `${address}/edit`, address]) {
    await bob.goto(page)
    await bob.getByText('Subject', { exact: true }).waitFor()
    await expect(bob.getByText('Internal note')).toHaveCount(0)
  }

  const {
    tickets: [ticket],
  } = await graphql(
    bob,
    '{ tickets { id teamId internalNote customer { id email tickets { internalNote } } } }'
  )
  expect(ticket).toMatchObject({
    internalNote: null,
    customer: { email: 'carol@example.com', tickets: [{ internalNote: null }] },
  })
  const solve = `mutation { solveTicket(id: ${ticket.id}) { id } }`
  const call = `mutation { createCall(input: { customerId: ${ticket.customer.id} }) { customer { email } } }`
  expect(await errorOf(eve, solve)).toEqual({ code: 'NOT_FOUND' })
  expect((await errorOf(eve, call)).properties.messages).toEqual({
    customerId: ['Customer was not found'],
  })
  expect(await errorOf(bob, call)).toBeUndefined()
  await replyAndSolve([ada, bob])

  await eve.goto('/dashboard')
  await eve.getByRole('heading', { name: 'Dashboard' }).waitFor()
  await expect(eve.locator('.hw-figure').first()).toHaveText('0')
  await eve.context().clearCookies()
  await eve.goto(`/write/${ticket.teamId}`)
  await fill(eve, { Name: 'Dana', Email: 'dana@example.com', Subject: 'Help' })
  await press(eve, 'Send')
  await eve.getByText('Thank you').waitFor()
  await expect(field(eve, 'Subject')).toHaveCount(0)
  runJob()
  expect(
    (await graphql(bob, '{ tickets { assignee { label } } }')).tickets[0]
  ).toEqual({ assignee: { label: 'Ada' } })
  await follow(ada, 'Dashboard')
  await expect(
    ada.getByRole('region', { name: 'Tickets by status' }).locator('tbody tr')
  ).toHaveText(['Open1', 'Solved1'])
}

/** The tutorial, as its three people. */
export const runAHelpdesk = async ([ada, bob, eve], runJob) => {
  await join(ada, 'Ada')
  const bobs = await join(bob, 'Bob')
  await join(eve, 'Eve')

  await bob.goto('/tickets/new')
  await bob.getByText('There is no team yet').waitFor()

  await add(ada, ['Teams', 'team'], { Name: 'Acme' })
  await save(ada)
  await follow(ada, 'Acme')
  const link = await invite(ada, bobs)
  await expectUsable(ada)
  await eve.goto(link)
  await eve.getByText('Log out, and open the link again').waitFor()
  await eve.getByText('Role: Agent').waitFor()
  await ada.getByText(`${bobs} · Agent`).waitFor()
  await acceptInvitation(bob, link, 'Acme')
  await bob.goto(link)
  await bob.getByRole('heading', { name: 'Acme', exact: true }).waitFor()
  await eve.reload()
  await eve.getByText('This link has expired or has been used').waitFor()
  await bob.goto('/tickets/new')
  await bob.getByText('There is no customer yet').waitFor()

  await ada.goto('/memberships')
  await follow(ada, 'Edit Bob')
  await expect(field(ada, 'Email')).toBeDisabled()
  await expectUsable(ada)

  await bob.goto('/memberships')
  await control(bob, 'button', 'Leave Acme')
  await expect(
    bob.getByRole('link', { name: /^(New|Edit|Import)/ })
  ).toHaveCount(0)
  await add(bob, ['Customers', 'customer'], {
    Name: 'Carol',
    Email: 'carol@example.com',
  })
  await expect(bob.getByText('Team', { exact: true })).toHaveCount(0)
  await save(bob)
  await expect(bob.getByRole('link', { name: 'Edit Carol' })).toBeVisible()
  await expect(button(bob, 'More for Carol')).toHaveCount(0)
  await add(bob, ['Tickets', 'ticket'], { Subject: 'Printer' })
  await expect(await search(bob, 'Assignee')).toHaveText(['Ada', 'Bob'])
  await bob.keyboard.press('Escape')
  await choose(bob, 'Customer', 'Carol')
  await choose(bob, 'Assignee', 'Ada')
  await expectUsable(bob)
  await save(bob)
  await follow(bob, 'Printer')
  await expect(bob.getByRole('definition')).toHaveText([
    'Printer',
    'Open',
    'Carol',
    'Bob',
    'Ada',
    // The benchmark's labels.
    '—',
  ])

  await add(eve, ['Teams', 'team'], { Name: 'Evil' })
  await save(eve)
  await eve.goto('/customers')
  await eve.getByText('Nothing here yet').waitFor()
  await workInTwoTeams(eve)
  await eve.goto(bob.url())
  await eve.getByText('Not found').waitFor()
  await useOwnCode([ada, bob, eve], runJob)

  await ada.goto('/memberships')
  await press(ada, 'Leave Acme')
  await press(ada.getByRole('dialog'), 'Leave Acme')
  await expect(ada.getByRole('dialog')).toContainText(
    'The last manager cannot leave'
  )
  await press(ada.getByRole('dialog'), 'Cancel')
  await press(ada, 'Remove Bob')
  await press(
    ada.getByRole('dialog', { name: 'Remove Bob from Acme?' }),
    'Remove'
  )
  await expect(ada.locator('tbody tr')).toHaveCount(1)
  await bob.reload()
  await bob.getByText('Not found').waitFor()
}

/** A team by a column on Member, and a table that is left to admins. `grant` gives an email the role. */
export const keepAHousehold = async ([ada, bob], grant) => {
  const adas = await join(ada, 'Ada')
  const bobs = await join(bob, 'Bob')
  await add(ada, ['Households', 'household'], { Name: 'Home' })
  await save(ada)
  await follow(ada, 'Home')
  await acceptInvitation(bob, await invite(ada, bobs), 'Home')
  await ada.reload()
  await button(ada, 'Remove Bob · ADULT').waitFor()
  await expectUsable(ada)

  await bob.goto(ada.url())
  await bob.getByText('Ada · HEAD').waitFor()
  await expect(bob.getByRole('main').getByRole('button')).toHaveText([
    'Leave Home',
    'Add chore',
  ])
  await press(ada, 'Remove Bob · ADULT')
  await press(ada.getByRole('dialog'), 'Remove')
  await expect(ada.getByRole('listitem')).toHaveCount(1)
  await bob.reload()
  await bob.getByText('Not found').waitFor()

  const contacts = ada.getByRole('link', { name: 'Contacts' })
  await ada.goto('/contacts')
  await ada.getByText('No access').waitFor()
  await expect(contacts).toHaveCount(0)
  grant(adas)
  await ada.reload()
  await contacts.waitFor()
  await follow(ada, 'New contact')
}

/** No mutation of this row is answered. It gives the keys that those are sent with. */
const loseRepliesFor = async (page, id) => {
  const keys = []
  await page.route(`**${GRAPHQL}`, async (route) => {
    const { query, variables } = route.request().postDataJSON()
    if (!query.startsWith('mutation') || variables.id !== id)
      return route.continue()
    keys.push(route.request().headers()['idempotency-key'])
    return route.abort()
  })
  return keys
}

/** Ada works in two teams, and a newcomer follows her link. */
export const keepTeamsApart = async ([ada, newcomer]) => {
  await join(ada, 'Ada')
  const acme = await create(ada, 'Team', { name: 'Acme' })
  await ada.goto('/customers/import')
  await pick(ada, await downloaded(ada, 'Download an example file'))
  await button(ada, 'Import 2 rows').waitFor()

  const [beta, gone] = [
    await create(ada, 'Team', { name: 'Beta' }),
    await create(ada, 'Team', { name: 'Gone' }),
  ]
  await ada.goto('/customers')
  await choose(ada, 'Switch team', 'Gone')
  await graphql(ada, `mutation { deleteTeam(id: ${gone}) { id } }`)
  await ada.goto('/customers/new')
  await expect(field(ada, 'Team')).toHaveValue('')

  await ada.goto('/customers')
  await choose(ada, 'Switch team', 'Acme')
  const otherTab = await ada.context().newPage()
  await otherTab.goto('/customers')
  await choose(otherTab, 'Switch team', 'Beta')
  await ada.goto('/customers/new')
  await fill(ada, { Name: 'Kiosk', Email: 'kiosk@example.com' })
  await save(ada)
  await otherTab.goto('/customers/import')
  await pick(otherTab, 'Name,Email\nStall,kiosk@example.com')
  await press(otherTab, 'Import 1 row')
  await otherTab.waitForURL('**/customers')
  const { customers } = await graphql(ada, '{ customers { id name teamId } }')
  expect(customers).toMatchObject([
    { name: 'Stall', teamId: beta },
    { name: 'Kiosk', teamId: acme },
  ])

  const ticket = { teamId: acme, customerId: customers[1].id }
  await ada.goto(`/teams/${acme}`)
  await press(ada, 'Delete Acme')
  await ada.getByText('These are deleted too').waitFor()
  await create(ada, 'Ticket', { ...ticket, subject: 'Answered' })
  const lost = await create(ada, 'Ticket', { ...ticket, subject: 'Lost' })
  await press(ada.getByRole('dialog'), 'Delete')
  await ada.getByText('What goes with it has changed').waitFor()
  await expect(ada.getByRole('dialog')).toContainText('Tickets: 2')

  await ada.goto('/tickets')
  const keys = await loseRepliesFor(ada, lost)
  await field(ada, 'Select all on this page').check()
  const selected = ada.getByRole('group', { name: 'Selected rows' })
  await press(selected, 'Solve')
  await selected.getByText('Selected: 1').waitFor()
  await expect(button(selected, 'Solve')).toHaveAttribute(
    'aria-disabled',
    'false'
  )
  await press(selected, 'Solve')
  await expect.poll(() => keys).toEqual([expect.any(String), keys[0]])
  await ada.unrouteAll()

  await ada.goto(`/teams/${acme}`)
  const email = `${unique()}@example.com`
  await newcomer.goto(await invite(ada, email))
  await follow(newcomer.getByRole('main'), 'Log in')
  await follow(newcomer, 'Create an account')
  await fill(newcomer, {
    Name: 'Nia',
    'Confirm password': PASSWORD,
    Password: PASSWORD,
  })
  await expect(field(newcomer, 'Email')).toHaveValue(email)
  await field(newcomer, 'I accept the terms').check()
  await press(newcomer, 'Sign up')
  await button(newcomer, 'Join Acme').waitFor()
}
