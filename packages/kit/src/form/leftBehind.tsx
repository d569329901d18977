// A form that was left while it saved, and whose save then failed.

import { shapesOf } from '../rules'
import { phrase } from '../rules/language'

import { draftOf, type Draft, type Values } from './Draft'
import { navigate, toast } from './framework'
import type { AnyForm } from './types'

interface Unsaved {
  /** What the changed fields' controls held, and what was stored in them. */
  typed: Values
  seen: Values
  messages: string[]
}

const unsaved = new Map<string, Unsaved>()

export const here = (): string => location.pathname + location.search

const keyOf = (address: string, { row, schema }: Draft): string =>
  [address, row.id, shapesOf(schema).map(Object.keys)].join(' ')

/** Says that it has failed, with a way back to what was typed. */
export const leaveBehind = (
  draft: Draft,
  { address, typed, messages }: Omit<Unsaved, 'seen'> & { address: string }
): void => {
  const id = keyOf(address, draft)
  const changed = draft.changedKeys(typed)
  const changedIn = (values: Values): Values =>
    Object.fromEntries(changed.map((key) => [key, values[key] ?? null]))
  unsaved.set(id, {
    typed: changedIn(typed),
    seen: changedIn(draft.row),
    messages,
  })
  toast.error(
    <div className="hw-unsaved">
      <p>{phrase('Your changes were not saved')}</p>
      <p>{messages[0]}</p>
      <div className="hw-either">
        <button className="hw-button" onClick={() => navigate(address)}>
          {phrase('Back to what you typed')}
        </button>
        <button className="hw-button" onClick={() => forget(id)}>
          {phrase('Discard')}
        </button>
      </div>
    </div>,
    { id, duration: Infinity }
  )
}

const forget = (id: string): void => {
  unsaved.delete(id)
  toast.dismiss(id)
}

/** Fills a form with what was left behind in it, and gives the reasons why that was not saved. */
export const takeBack = (form: AnyForm): string[] | undefined => {
  const draft = draftOf(form)
  const id = keyOf(here(), draft)
  const left = unsaved.get(id)
  if (!left) return undefined
  forget(id)
  // A change that someone has made since must still be a conflict.
  draft.load(left.seen)
  for (const [key, value] of Object.entries(left.typed))
    form.setValue(key, value)
  return left.messages
}
