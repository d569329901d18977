import { isBlank, type FieldInfo } from '../rules'
import { phrase } from '../rules/language'
import { readBoolean } from '../rules/plainValues'

import type { BoundControl, Option } from './types'

interface Props {
  control: BoundControl
  info: FieldInfo
  options: Option[]
}

/** A rule reads an option's value from text, except that Yes and No must be booleans. */
const valueOf = (text: unknown, { kind }: FieldInfo): unknown => {
  if (isBlank(text)) return ''
  return kind === 'boolean' ? readBoolean(text) : String(text)
}

const isChosen = (option: Option, { control, info }: Omit<Props, 'options'>) =>
  [control.value]
    .flat()
    .some((value) => valueOf(value, info) === valueOf(option.value, info))

const mayBeUnchosen = (info: FieldInfo): boolean =>
  info.nullable || info.defaultValue === undefined

export const Checkbox = ({ control }: Pick<Props, 'control'>) => {
  const { value, onChange, ...props } = control
  return (
    <input
      type="checkbox"
      {...props}
      checked={readBoolean(value) === true}
      onChange={({ target }) => onChange(target.checked)}
    />
  )
}

export const Select = ({ options, ...props }: Props) => {
  const { control, info } = props
  const chosen = options.find((option) => isChosen(option, props))
  return (
    <select
      {...control}
      value={String(chosen?.value ?? '')}
      onChange={({ target }) => control.onChange(valueOf(target.value, info))}
    >
      {(mayBeUnchosen(info) || !chosen) && (
        <option value="">
          {phrase(control.required ? 'Choose…' : 'None')}
        </option>
      )}
      {options.map((option) => (
        <option key={String(option.value)} value={String(option.value)}>
          {option.label}
        </option>
      ))}
    </select>
  )
}

/** A radio button for each option, or for a list a checkbox. */
export const Choices = ({ options, ...props }: Props) => {
  const { control, info } = props
  const { name, disabled, value, onChange, onBlur } = control
  const several = info.kind === 'list'
  const held = several && Array.isArray(value) ? value.map(String) : []
  // A stored value that is no longer on offer must be seen, to be unticked.
  const gone = held
    .filter((text) => !options.some((option) => String(option.value) === text))
    .map((text) => ({ value: text, label: text }))
  const none =
    !several && !control.required && mayBeUnchosen(info)
      ? [{ value: '', label: phrase('None') }]
      : []
  const all: Option[] = [...options, ...gone, ...none]

  const choose = (option: Option, on: boolean): void =>
    onChange(
      several
        ? all
            .filter((each) => (each === option ? on : isChosen(each, props)))
            .map((each) => String(each.value))
        : valueOf(option.value, info)
    )

  return all.map((option, index) => (
    <label key={String(option.value)} className="hw-choice">
      <input
        ref={index === 0 ? control.ref : undefined}
        type={several ? 'checkbox' : 'radio'}
        {...{ name, disabled, onBlur }}
        value={String(option.value)}
        checked={isChosen(option, props)}
        onChange={({ target }) => choose(option, target.checked)}
      />
      {option.label}
    </label>
  ))
}
