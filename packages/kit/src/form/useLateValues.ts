import { useLayoutEffect, useRef } from 'react'

import { isBlank } from '../rules'
import { differenceBetween, isPlainObject, toWire } from '../rules/values'

import { draftOf, type Values } from './Draft'
import { get, type UseFormReturn } from './framework'

/** The paths into `value` that have no fields of their own. A list counts as one. */
const leavesOf = (value: unknown, name: string): string[] =>
  isPlainObject(value)
    ? Object.entries(value).flatMap(([key, part]) =>
        leavesOf(part, `${name}.${key}`)
      )
    : [name]

/** Has the controls of a top-level field show its starting value. */
export const showStart = (form: UseFormReturn<Values>, key: string): void => {
  const [{ start }, values] = [draftOf(form), form.getValues()]
  const names = [values[key], start[key]].flatMap((each) => leavesOf(each, key))
  for (const name of new Set(names)) {
    const isParent = names.some((other) => other.startsWith(`${name}.`))
    // "" empties a select too, where undefined would fall back to its default.
    const blank = typeof get(values, name) === 'string' ? '' : null
    if (!isParent) form.setValue(name, get(start, name) ?? blank)
  }
}

const adopt = (
  form: UseFormReturn<Values>,
  [key, value]: [string, unknown]
) => {
  const draft = draftOf(form)
  const values = form.getValues()
  const typed = draft.edited.has(key)
    ? leavesOf(values[key], key).filter((name) => draft.differsAt(name, values))
    : []
  const unseen = !isBlank(draft.row[key]) || Array.isArray(values[key])
  // What was typed over an older value stays a change to that one, for the server to judge.
  if (typed.length > 0 && unseen) return

  const kept = typed.map((name) => [name, get(values, name)] as const)
  draft.load({ [key]: value })
  if (typed.includes(key)) return
  showStart(form, key)
  for (const [name, text] of kept) form.setValue(name, text)
}

/** Shows `defaultValues` that arrive or change after the first render, except over what was typed. */
export const useLateValues = (
  form: UseFormReturn<Values>,
  given: Values | undefined
): void => {
  const last = useRef({ given, streak: 0 })

  useLayoutEffect(() => {
    const before = last.current
    const changed = Object.entries(given ?? {}).filter(
      ([key, value]) =>
        value !== undefined &&
        value !== before.given?.[key] &&
        differenceBetween(toWire(value), toWire(before.given?.[key]))
    )
    const streak = changed.length > 0 ? before.streak + 1 : 0
    last.current = { given, streak }

    const isAnotherRow =
      !isBlank(before.given?.id) && changed.some(([key]) => key === 'id')
    // A value such as `new Date()` differs at every render, and must not cause another.
    if (streak > 3 && !given?.__typename) return
    if (!isAnotherRow) return changed.forEach((entry) => adopt(form, entry))

    draftOf(form).load({ ...given })
    form.reset(draftOf(form).start)
  })
}
