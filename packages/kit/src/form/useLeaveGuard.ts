import { useEffect, useState } from 'react'

import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { draftOf } from './Draft'
import { useBlocker } from './framework'
import type { AnyForm } from './types'

const mayLeave = (): boolean =>
  window.confirm(phrase('Your changes are not saved. Leave this page?'))

/** For each form with unsaved changes, what stops it from asking, and resolves once it has. */
const guards = new Set<() => Promise<void>>()

/** Runs what will take the page away, such as a logout, if nothing is unsaved or the person agrees. */
export const askThenLeave = async (
  leave: () => Promise<void>
): Promise<void> => {
  if (guards.size > 0 && !mayLeave()) throw new Error('The person stays')
  await leave()
  await Promise.all([...guards].map((release) => release()))
}

/**
 * Redwood's blocker misses Back, which has happened by the time it can be seen.
 * So the address is put back before the router hears of it.
 */
const guardBack = (): (() => void) => {
  const { location, history } = window
  const { href, pathname, search } = location
  const onMove = (event: Event): void => {
    const { navigationType = 'traverse' } = propertiesOf(event)
    const samePage = location.pathname + location.search === pathname + search
    if (navigationType !== 'traverse' || samePage || mayLeave()) return
    history.pushState({}, '', href)
  }

  // Chromium calls the router's popstate listener first, capturing or not.
  const { navigation } = propertiesOf<{ navigation: EventTarget }>(window)
  const type = navigation ? 'currententrychange' : 'popstate'
  const target = navigation ?? window
  target.addEventListener(type, onMove, true)
  return () => target.removeEventListener(type, onMove, true)
}

/** While `on`, asks before a link, Back or a reload takes unsaved changes away. */
export const useLeaveGuard = (form: AnyForm, on: boolean): void => {
  const [changed, setChanged] = useState(false)
  const { watch, getValues, control } = form

  useEffect(() => {
    const draft = draftOf({ control })
    const check = (name?: string): void =>
      setChanged(
        on &&
          // The field that was typed in usually settles it, whatever the form's size.
          ((Boolean(name) && draft.differsAt(name as string, getValues())) ||
            draft.changedKeys(getValues()).length > 0)
      )
    check()
    return watch((_values, { name }) => check(name)).unsubscribe
  }, [on, watch, getValues, control])

  const guarded = on && changed
  const { state, confirm, abort } = useBlocker({ when: guarded })
  useEffect(() => {
    if (state !== 'BLOCKED') return
    if (!guarded || mayLeave()) confirm()
    else abort()
  }, [state, guarded, confirm, abort])

  useEffect(() => (guarded ? guardBack() : undefined), [guarded])

  useEffect(() => {
    if (!guarded) return
    let onReleased: (() => void) | undefined
    const release = (): Promise<void> =>
      new Promise((resolve) => {
        onReleased = resolve
        setChanged(false)
      })
    guards.add(release)
    return () => {
      guards.delete(release)
      onReleased?.()
    }
  }, [guarded])
}
