import { useEffect, useLayoutEffect, useRef, useState } from 'react'

const SLOW_MS = 10_000

/** For fields that are disabled while `saving`: gives the focus back afterwards, and says whether it is slow. */
export const useLocked = (saving: boolean): { isSlow: boolean } => {
  const focused = useRef<Element | null>(null)
  useLayoutEffect(() => {
    if (saving) focused.current = document.activeElement
    else if (document.activeElement === document.body)
      (focused.current as HTMLElement | null)?.focus()
  }, [saving])

  const [isSlow, setSlow] = useState(false)
  useEffect(() => {
    if (!saving) return
    const timer = setTimeout(() => setSlow(true), SLOW_MS)
    return () => {
      clearTimeout(timer)
      setSlow(false)
    }
  }, [saving])
  return { isSlow }
}
