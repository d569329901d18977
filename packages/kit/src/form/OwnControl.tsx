import type { ReactNode } from 'react'

import { propertiesOf } from '../rules/unknown'

import type { Conversion } from './conversions'
import type { BoundControl, ControlProps } from './types'
import { useText } from './useText'

interface Props {
  control: BoundControl
  conversion: Conversion
  /** Its value is text. Otherwise it is the field's own: a boolean, or a list. */
  isText: boolean
  render: (control: ControlProps) => ReactNode
}

/** Binds an app's own control, which may report an event, text or a value. */
export const OwnControl = ({ control, conversion, isText, render }: Props) => {
  const { text, type } = useText(control, conversion)

  const onChange = (change: unknown): void => {
    const { target } = propertiesOf<{ target: HTMLInputElement }>(change)
    const value = !target
      ? change
      : target[target.type === 'checkbox' ? 'checked' : 'value']
    if (isText && typeof value === 'string') {
      type(value, target?.validity?.badInput)
    } else {
      control.onChange(value)
    }
  }

  const value = (isText ? text : control.value) as ControlProps['value']
  return <>{render({ ...control, value, onChange })}</>
}
