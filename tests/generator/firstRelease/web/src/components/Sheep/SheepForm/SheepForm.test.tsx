import { fireEvent, render, screen, waitFor } from '@redwoodjs/testing/web'

import { sheepSchema } from 'src/lib/common/zod'

import SheepForm from './SheepForm'

beforeEach(() => {
  mockGraphQLQuery('FindSheepKeeperOptions', { rows: [] })
  mockGraphQLQuery('FindSheepShearerOptions', { rows: [] })
})

const save = () => fireEvent.click(screen.getByRole('button', { name: 'Save' }))

it('saves valid values as the schema parses them', async () => {
  const values = {
    code: 'code-3',
    name: 'name-3',
    fleece: 'JET_BLACK' as const,
    undercoat: 'JET_BLACK' as const,
    price: '0.3',
    weight: 3.5,
    chip: '9007199254740999',
    pedigree: { n: 3 },
    vaccinated: true,
    grazing: true,
    bornAt: '2031-03-03T00:00:00.000Z',
    notes: 'notes-3',
    keeperId: 'uid-3',
  }
  const onSave = jest.fn()
  render(<SheepForm defaultValues={values} onSave={onSave} />)
  save()

  await waitFor(() => expect(onSave).toHaveBeenCalled())
  expect(onSave.mock.calls[0][0]).toMatchObject(sheepSchema.parse(values))
})

it('shows what is missing, and saves nothing', async () => {
  const onSave = jest.fn()
  render(<SheepForm onSave={onSave} />)
  save()

  expect(await screen.findByText('Code is required')).toBeVisible()
  expect(onSave).not.toHaveBeenCalled()
})
