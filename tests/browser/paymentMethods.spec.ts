import {
  choose,
  deleteRecord,
  expect,
  expectError,
  expectUsable,
  fill,
  follow,
  press,
  signUp,
  test,
  watchMutations,
} from './support'

test('a member can add a card, replace it with PayPal and delete it', async ({
  page,
}) => {
  await signUp(page)
  const sent = watchMutations(page)
  await page.goto('/payment-methods/new')
  await expect(page.getByText('Nothing is charged')).toBeVisible()
  await press(page, 'Save')
  await expectError(page, 'Payment type', 'Payment type is required')

  await choose(page, 'Payment type', 'Bank transfer')
  await fill(page, { 'Account number': '123' })
  await press(page, 'Save')
  await expectError(page, 'Bank code', 'Bank code is required')

  await choose(page, 'Payment type', 'Credit card')
  await expect(page.getByText('Bank code')).toBeHidden()
  await fill(page, { 'Card number': '4242 4242 4242 4242', CVV: '1234' })
  await press(page, 'Save')
  await expectError(
    page,
    'CVV',
    'CVV must be 3 digits, or 4 for American Express'
  )
  await expectUsable(page)

  page.once('dialog', (dialog) => dialog.accept())
  await follow(page, 'Cancel')
  await follow(page, 'Add the first one')
  expect(sent).toEqual([])

  await choose(page, 'Payment type', 'Credit card')
  await fill(page, { 'Card number': '4242 4242 4242 4242', CVV: '123' })
  await press(page, 'Save')
  await follow(page, 'Edit Card ending in 4242')
  expect(sent[0].variables.input).toEqual({
    type: 'creditCard',
    cardNumber: '4242424242424242',
    cvv: '123',
  })

  await choose(page, 'Payment type', 'PayPal')
  await fill(page, { Email: 'pay@example.com' })
  await press(page, 'Save')
  await follow(page, 'PayPal, pay@example.com')
  await deleteRecord(page)
})
