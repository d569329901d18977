import { useId, useLayoutEffect, useRef } from 'react'

/** A modal `<dialog>` that is open while it is mounted. `close` gives the focus back. */
export const useDialog = (onClose: () => void) => {
  const heading = useId()
  const ref = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => {
    if (!ref.current?.open) ref.current?.showModal()
  }, [])
  return {
    heading,
    close: () => ref.current?.close(),
    props: { ref, onClose, className: 'hw-dialog', 'aria-labelledby': heading },
  }
}
