import { useEffect, type KeyboardEvent, type ReactNode } from 'react'

import { usePopover } from './usePopover'

const GAP = 4

/** Under its button's end, or above it where there is no room. */
const place = (panel: HTMLElement, button: HTMLElement): void => {
  const { top, bottom, right } = button.getBoundingClientRect()
  const { offsetWidth: width, offsetHeight: height } = panel
  const y =
    bottom + height + GAP > innerHeight ? top - height - GAP : bottom + GAP
  panel.style.setProperty('--hw-top', `${Math.max(GAP, y) + scrollY}px`)
  panel.style.setProperty(
    '--hw-left',
    `${Math.max(GAP, right - width) + scrollX}px`
  )
}

const moveByArrows = ({
  key,
  currentTarget,
  nativeEvent,
  target,
}: KeyboardEvent): void => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[key]
  if (!step || (target as Element).closest('dialog')) return
  const items = [
    ...currentTarget.querySelectorAll<HTMLElement>(
      ':popover-open :is(a, button)'
    ),
  ]
  const at = items.indexOf(target as HTMLElement)
  if (items.length > 0) nativeEvent.preventDefault()
  items.at((at + step) % items.length)?.focus()
}

interface Props {
  /** Names the button, which shows three dots unless it has `text`. */
  label?: string
  text?: string
  children: ReactNode
}

/** Links, buttons or switches behind one button. */
export const MoreMenu = ({ label, text, children }: Props) => {
  const { button, panel, close } = usePopover<HTMLDivElement>()
  useEffect(() => {
    const [own, opener] = [panel.ref.current, button.ref.current]
    if (!own || !opener) return
    const onToggle = (): void => place(own, opener)
    own.addEventListener('beforetoggle', onToggle)
    return () => own.removeEventListener('beforetoggle', onToggle)
  }, [panel.ref, button.ref])

  return (
    <div role="presentation" className="hw-more" onKeyDown={moveByArrows}>
      <button
        {...button}
        className={text ? 'hw-button' : 'hw-button hw-dots'}
        aria-label={label}
      >
        {text}
      </button>
      <div
        {...panel}
        className="hw-popover"
        onClickCapture={({ target }) =>
          (target as Element).closest('a, button:not([role=switch])') && close()
        }
      >
        {children}
      </div>
    </div>
  )
}
