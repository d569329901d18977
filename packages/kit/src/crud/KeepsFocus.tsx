import { useEffect, useRef, type ReactNode } from 'react'

import { useLocation } from './framework'

/**
 * Keeps the keyboard in a list. The router drops the focus at each new address, and a Cell
 * draws its rows anew. It goes back to the same control, its like by `data-place`, or the table.
 */
export const KeepsFocus = ({ children }: { children: ReactNode }) => {
  const frame = useRef<HTMLDivElement>(null)
  const last = useRef<HTMLElement>()
  const { search } = useLocation()

  useEffect(() => {
    const element = frame.current as HTMLElement
    const restore = (): void => {
      const held = last.current
      if (!held || document.activeElement !== document.body) return
      const like = [
        ...element.querySelectorAll<HTMLElement>('[data-place]'),
      ].find(({ dataset }) => dataset.place === held.dataset.place)
      const target = held.isConnected
        ? held
        : (like ?? element.querySelector<HTMLElement>('table, [data-empty]'))
      // A new page starts at its top, though the button that turned it is at the end.
      target?.focus({ preventScroll: Boolean(like) })
    }
    const note = ({ type, target }: Event): void => {
      if (type === 'pointerdown' || target !== document.body)
        last.current =
          type === 'focusin' && element.contains(target as Node)
            ? (target as HTMLElement)
            : undefined
    }

    // After the router's own effect.
    const timer = setTimeout(restore)
    const observer = new MutationObserver(restore)
    observer.observe(element, { childList: true, subtree: true })
    const events = ['focusin', 'pointerdown']
    for (const type of events) document.addEventListener(type, note)
    return () => {
      clearTimeout(timer)
      observer.disconnect()
      for (const type of events) document.removeEventListener(type, note)
    }
  }, [search])

  return <div ref={frame}>{children}</div>
}
