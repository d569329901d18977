import { useEffect, useState } from 'react'

import userEvent from '@testing-library/user-event'
import fc from 'fast-check'
import * as z from 'zod'

import { act, cleanup, screen, waitFor } from '@redwoodjs/testing/web'

import { showForm } from '../../test/form'
import { integer, list } from '../rules'

import { Picker } from '.'

const NAMES = ['Acme', 'Acme Holdings', 'Bolt', 'Zenith']

/** A form with Acme chosen, whose searches are answered only by `reply`, the latest first. */
const showPicker = async ({ several = false, saysLoading = true } = {}) => {
  const waiting = []
  const useOptions = ({ search, allChosen }) => {
    const [last, setLast] = useState({})
    useEffect(() => {
      let isCurrent = true
      const options = NAMES.map((label, value) => ({ label, value })).filter(
        ({ label, value }) =>
          label.toLowerCase().includes(search.toLowerCase()) ||
          allChosen.includes(String(value))
      )
      waiting.push(() => isCurrent && setLast({ search, options }))
      return () => void (isCurrent = false)
      // eslint-disable-next-line react-hooks/exhaustive-deps
    }, [search])
    return {
      options: last.options,
      loading: saysLoading ? last.search !== search : undefined,
    }
  }
  const vendor = integer('Vendor')
  const form = showForm(
    z.object({ vendor: several ? list('Vendor', vendor, { max: 9 }) : vendor }),
    {
      defaultValues: { vendor: several ? [0] : 0 },
      fields: (form) => (
        <Picker form={form} name="vendor" useOptions={useOptions} />
      ),
    }
  )
  const box = await screen.findByRole('combobox')
  const reply = () =>
    act(async () => {
      for (const answer of waiting.splice(0).reverse()) answer()
    })
  await reply()
  const user = userEvent.setup({ delay: null })
  return {
    ...form,
    box,
    reply,
    async type(keys) {
      await user.tripleClick(box)
      await user.keyboard(keys)
    },
    press: user.keyboard,
    save: () => user.click(screen.getByText('Save')),
  }
}

it.each([
  ['Zenith{Tab}', 3],
  ['Zeni{ArrowDown}{Tab}', 3],
  ['Zeni{Enter}', 3],
  ['Zeni{ArrowDown}{Enter}', 3],
  ['acme{ArrowDown}{ArrowDown}{Enter}', 1],
  ['acme {Enter}', 0],
])('a save after %s waits for that search', async (keys, vendor) => {
  const { type, save, reply, saved, box } = await showPicker()
  await type(keys)
  await save()
  expect(saved()).toBeUndefined()

  await reply()
  await waitFor(() => expect(saved()).toEqual({ vendor }))
  expect(box).toHaveValue(NAMES[vendor])
})

it.each([
  ['Nobody Ltd', 'Vendor “Nobody Ltd” was not found', {}],
  ['Nobody Ltd', 'Vendor “Nobody Ltd” was not found', { several: true }],
  ['Zeni', 'Choose Vendor from the list', {}],
])('%s stays, with an error', async (text, message, options) => {
  const { type, save, reply, saved, box } = await showPicker(options)
  await type(text)
  await save()
  await reply()
  await waitFor(() => expect(box).toHaveAccessibleDescription(message))
  expect([box.value, saved()]).toEqual([text, undefined])

  await type('{Escape}')
  await save()
  await waitFor(() => expect(saved()).toBeDefined())
})

it('takes no row of an earlier list from a hook that does not say when it is loading', async () => {
  const { type, reply, box } = await showPicker({ saysLoading: false })
  await type('Zeni{ArrowDown}{Enter}')
  await reply()
  expect(box).toHaveValue('Zenith')
})

it('saves the row that it shows or nothing, whenever the replies come', async () => {
  const outcomes = { saved: 0, refused: 0 }
  const step = fc.constantFrom(
    ...[...NAMES, 'Zeni', 'me', 'Nobody'].map((text) => ({ text })),
    ...['ArrowDown', 'ArrowUp', 'Escape'].map((key) => ({ key })),
    { replies: true }
  )
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 5 }), async (steps) => {
      cleanup()
      const { type, press, save, reply, saved, box } = await showPicker()
      await type('B')
      for (const { text, key } of steps)
        await (text ? type(text) : key ? press(`{${key}}`) : reply())
      await save()
      await reply()
      await waitFor(() =>
        expect(saved() ?? box.getAttribute('aria-invalid')).not.toBe('false')
      )
      if (saved()) expect(NAMES[saved().vendor]).toBe(box.value)
      else expect(NAMES).not.toContain(box.value)
      outcomes[saved() ? 'saved' : 'refused']++
    }),
    { seed: 20261224, numRuns: 30 }
  )
  expect(Math.min(outcomes.saved, outcomes.refused)).toBeGreaterThan(4)
}, 60_000)
