import { useId, useLayoutEffect, useRef } from 'react'

/** The platform's popover, which closes by Escape or a click elsewhere, and gives the focus back. */
export const usePopover = <Panel extends HTMLElement>() => {
  const id = useId()
  const button = useRef<HTMLButtonElement>(null)
  const panel = useRef<Panel>(null)
  // As attributes, React 18 and 19 spell these in different ways.
  useLayoutEffect(() => {
    panel.current?.setAttribute('popover', '')
    button.current?.setAttribute('popovertarget', id)
  }, [id])
  return {
    button: { ref: button, type: 'button' as const, 'aria-controls': id },
    panel: { ref: panel, id },
    close: (): void => panel.current?.hidePopover?.(),
  }
}
