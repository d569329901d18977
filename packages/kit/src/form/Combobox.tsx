import { useEffect, useRef } from 'react'

import { useCombobox } from 'downshift'

import { PAGE_SIZE } from '../rules'
import { phrase } from '../rules/language'

import type { BoundControl } from './types'
import { usePicking, type Item, type Picking } from './usePicking'

export interface ComboboxProps extends Picking {
  /** For the text box. */
  input: Partial<Omit<BoundControl, 'value' | 'onChange'>>
  placeholder?: string
}

const KEYS = useCombobox.stateChangeTypes

/** Chooses one row or several from a table too large to load. */
export const Combobox = ({ input, placeholder, ...props }: ComboboxProps) => {
  const { label, several, chosen, onChoose } = props
  const picking = usePicking(props)
  const { typed, items, nameOf } = picking

  const box = useRef<HTMLInputElement | null>(null)
  const { isOpen, getInputProps, getMenuProps, getItemProps } =
    useCombobox<Item>({
      items,
      inputId: input.id,
      itemToString: (item) => item?.label ?? '',
      inputValue: typed ?? (several ? '' : chosen.map(nameOf).join()),
      selectedItem: null,
      // Only keys move it, so the row that the mouse happens to rest on is not chosen.
      highlightedIndex: picking.highlighted,
      onStateChange({ type, selectedItem, highlightedIndex = -1 }) {
        if (type === KEYS.ItemClick && selectedItem)
          picking.choose(selectedItem)
        const isJump = [
          KEYS.InputKeyDownHome,
          KEYS.InputKeyDownEnd,
          KEYS.InputKeyDownPageUp,
          KEYS.InputKeyDownPageDown,
        ].some((key) => key === type)
        if (isJump && !picking.isWaiting && highlightedIndex >= 0)
          picking.moveTo(highlightedIndex)
      },
    })

  // A form may be submitted while the box has the focus.
  useEffect(() => {
    const form = box.current?.form
    const end = (): void => picking.end('leave')
    form?.addEventListener('submit', end)
    return () => form?.removeEventListener('submit', end)
  })

  const remove = (value: string) => (
    <button
      type="button"
      className="hw-unchoose"
      aria-label={phrase('Remove {noun}', { noun: nameOf(value) })}
      onClick={() => {
        box.current?.focus()
        picking.type(undefined)
        onChoose(chosen.filter((each) => each !== value))
      }}
    >
      ×
    </button>
  )
  const status = (): string => {
    if (picking.error) return phrase('The options could not be loaded')
    if (picking.isWaiting) return items.length > 0 ? '' : phrase('Loading…')
    if (picking.count >= PAGE_SIZE)
      return phrase('There may be more. Type to narrow the list')
    return items.length === 0 && typed?.trim() ? phrase('Nothing matches') : ''
  }

  return (
    <div className="hw-combobox">
      <div className="hw-box">
        <input
          {...getInputProps({
            ...input,
            placeholder,
            dir: 'auto',
            maxLength: 200,
            'aria-labelledby': undefined,
            ref(element: HTMLInputElement | null) {
              box.current = element
              input.ref?.(element)
            },
            onChange: ({ currentTarget }) => picking.type(currentTarget.value),
            onKeyDown({ key, altKey, nativeEvent }) {
              if (nativeEvent.isComposing || altKey) return
              if (key === 'ArrowDown') picking.step(1)
              if (key === 'ArrowUp') picking.step(-1)
              if (key === 'Enter') picking.end('enter')
              if (key === 'Escape') picking.type(undefined)
            },
            onFocus: ({ currentTarget }) => currentTarget.select(),
            onBlur() {
              picking.end('leave')
              input.onBlur?.()
            },
          })}
        />
        {!several &&
          !input.required &&
          !input.disabled &&
          chosen.length > 0 &&
          remove(chosen[0])}
        <div
          className="hw-options"
          hidden={!isOpen || (items.length === 0 && !status())}
        >
          <ul
            {...getMenuProps({
              'aria-label': phrase('Options for {label}', { label }),
              hidden: items.length === 0,
            })}
          >
            {isOpen &&
              items.map((item, index) => (
                <li
                  key={item.value}
                  dir="auto"
                  {...getItemProps({ item, index })}
                >
                  {item.label}
                </li>
              ))}
          </ul>
          {isOpen && <p aria-live="polite">{status()}</p>}
        </div>
      </div>
      {several && chosen.length > 0 && (
        <ul
          className="hw-chips"
          aria-label={phrase('Chosen for {label}', { label })}
        >
          {chosen.map((value) => (
            <li key={value}>
              <bdi>{nameOf(value)}</bdi>
              {!input.disabled && remove(value)}
            </li>
          ))}
        </ul>
      )}
    </div>
  )
}
