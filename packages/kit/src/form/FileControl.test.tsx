import { File } from 'node:buffer'
import { TextDecoder } from 'node:util'

import userEvent from '@testing-library/user-event'
import fc from 'fast-check'
import * as z from 'zod'

import { act, cleanup, screen, waitFor } from '@redwoodjs/testing/web'

import { showForm } from '../../test/form'
import { contentOf, file, optional } from '../rules'

// jsdom's files cannot be read.
Object.assign(globalThis, { File, TextDecoder })

const STORED = { name: 'old.txt', type: 'text/plain', url: 'files?old' }
const user = userEvent.setup({ delay: null })

/** A form with a stored file, on a disk that answers only on `read`, the latest first. */
const showFile = async () => {
  const waiting = []
  const form = showForm(
    z.object({ plan: optional(file('Plan', { max: 10 })) }),
    { defaultValues: { plan: STORED } }
  )
  await screen.findByText('old.txt')
  return {
    ...form,
    choose(name, text) {
      const chosen = new File([text], name)
      const bytes = chosen.arrayBuffer()
      chosen.arrayBuffer = () =>
        new Promise((done) => waiting.push(() => done(bytes)))
      return user.upload(screen.getByLabelText('Plan'), chosen)
    },
    read: () =>
      act(async () => {
        for (const answer of waiting.splice(0).reverse()) answer()
      }),
    remove: () => user.click(screen.queryByText('Remove') ?? document.body),
    save: () => user.click(screen.getByText('Save')),
    shown: () => document.querySelector('.hw-file :is(bdi, a)')?.textContent,
  }
}

it('keeps the stored file when a refused replacement is removed', async () => {
  const { choose, remove, save, saved } = await showFile()
  await choose('large.txt', 'More than ten bytes')
  await screen.findByText(/must be at most/)
  await remove()
  await save()
  await waitFor(() => expect(saved()).toEqual({ plan: STORED }))
})

it('saves the file that it shows, however slowly files are read', async () => {
  const step = fc.constantFrom('choose', 'choose', 'remove', 'read')
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 5 }), async (steps) => {
      cleanup()
      const form = await showFile()
      for (const [n, name] of steps.entries())
        await form[name](`${n}.txt`, `${n}`)
      const shown = form.shown()
      await form.save()
      await form.read()
      await waitFor(() => expect(form.saved()).toBeDefined())

      const { plan } = form.saved()
      expect(plan?.name).toBe(shown)
      if (plan instanceof File)
        expect(`${String.fromCharCode(...contentOf(plan).bytes)}.txt`).toBe(
          shown
        )
    }),
    { seed: 20261224, numRuns: 25 }
  )
}, 60_000)
