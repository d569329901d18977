import {
  lazy,
  memo,
  Suspense,
  useId,
  useLayoutEffect,
  useRef,
  type ReactNode,
} from 'react'

import { fieldInfo, schemaAt, type FieldName } from '../rules'
import { phrase } from '../rules/language'
import { differenceBetween } from '../rules/values'

import { Checkbox, Choices, Select } from './choiceControls'
import { ConflictChoice } from './ConflictChoice'
import { conversionFor } from './conversions'
import { draftOf } from './Draft'
import { useController } from './framework'
import { OwnControl } from './OwnControl'
import { TextControl } from './TextControl'
import type {
  AnyForm,
  BoundControl,
  ControlProps,
  FormOf,
  Option,
} from './types'
import { useField } from './useField'

export interface FieldProps<Values> {
  form: FormOf<Values>
  name: FieldName<NoInfer<Values>> & string
  /** In place of the rule's label. */
  label?: string
  hint?: ReactNode
  /** Makes the field a select, or a list checkboxes, for choices that come from the server. */
  options?: Option[]
  /** Shows the options as radio buttons. */
  radios?: boolean
  /** For a field that a cross-field rule requires. */
  required?: boolean
  /** It cannot be changed. Its value is still checked and saved. */
  disabled?: boolean
  /** While false, the field is not shown and counts as empty. */
  when?: boolean
  autoComplete?: string
  /** Your own control. Spread what it is given onto the input. */
  children?: (control: ControlProps) => ReactNode
  /** That control takes and gives the field's value as it is, and not as text. */
  raw?: boolean
}

type Props = Omit<FieldProps<unknown>, 'name'> & { name: string }

const FileControl = lazy(() =>
  import('./FileControl').then((own) => ({ default: own.FileControl }))
)

const yesOrNo = (): Option[] => [
  { value: true, label: phrase('Yes') },
  { value: false, label: phrase('No') },
]

const ShownField = ({ form, name, children, radios, ...props }: Props) => {
  const id = useId()
  const info = useField(form, name)
  const { kind, rule } = info
  const { label = info.label, required = info.required } = props
  const error = info.errors[0]?.message

  const row = kind === 'list' ? schemaAt(rule, '0') : undefined
  const options =
    props.options ??
    (row ? fieldInfo(row) : info).options ??
    (radios && kind === 'boolean' ? yesOrNo() : undefined)
  const isGroup = !children && options && (kind === 'list' || radios)
  const isBox = !options && kind === 'boolean'
  const conversion = conversionFor(info)
  const hint =
    props.hint ?? (options || children ? undefined : conversion.hint?.())

  const empty = () => {
    if (kind === 'list') return options || children || required ? [] : undefined
    if (isBox) return false
    return options ? '' : conversion.empty
  }
  const { field } = useController({
    control: (form as AnyForm).control,
    name,
    defaultValue: empty(),
  })
  const aria = {
    'aria-invalid': Boolean(error),
    'aria-describedby': hint ? `${id}-hint ${id}-error` : `${id}-error`,
  }
  const { disabled, autoComplete } = props
  const control: BoundControl = {
    ...field,
    ...aria,
    id,
    required,
    disabled,
    autoComplete,
  }

  const draw = (): ReactNode => {
    if (children) {
      const isText = !props.raw && !['list', 'boolean', 'file'].includes(kind)
      return (
        <OwnControl {...{ control, conversion, isText }} render={children} />
      )
    }
    if (kind === 'file') {
      return (
        <Suspense fallback={<input id={id} disabled />}>
          <FileControl {...{ form, control, info }} />
        </Suspense>
      )
    }
    if (isGroup) return <Choices {...{ control, info, options }} />
    if (options) return <Select {...{ control, info, options }} />
    if (isBox) return <Checkbox control={control} />
    return <TextControl {...{ form, control, conversion, rule, label }} />
  }

  const body = (
    <>
      {hint && (
        <p id={`${id}-hint`} className="hw-hint">
          {hint}
        </p>
      )}
      {draw()}
      <p id={`${id}-error`} className="hw-error" aria-live="polite">
        {error}
      </p>
      <ConflictChoice form={form} error={info.errors[0]} />
    </>
  )
  const box = { className: 'hw-field', 'data-field': name }

  return isGroup ? (
    <fieldset
      {...box}
      data-invalid={Boolean(error)}
      aria-describedby={aria['aria-describedby']}
    >
      <legend data-required={required}>{label}</legend>
      {body}
    </fieldset>
  ) : (
    <div
      {...box}
      data-kind={options && kind === 'boolean' ? 'choice' : kind}
      // An app's own control may not pass aria-invalid on.
      data-invalid={children && Boolean(error)}
    >
      <label htmlFor={id} data-required={required}>
        {label}
      </label>
      {body}
    </div>
  )
}

const ConditionalField = ({ when = true, ...props }: Props) => {
  const { name } = props
  const draft = draftOf(props.form as AnyForm)
  const applied = useRef(false)

  useLayoutEffect(() => {
    applied.current ||= when
    if (when) return
    draft.hidden.set(name, applied.current)
    draft.onChange?.()
    return () => {
      draft.hidden.delete(name)
      draft.onChange?.()
    }
  }, [when, draft, name])

  // By name, or React would give one field's control, and its text, to the next.
  return when ? <ShownField key={name} {...props} /> : null
}

const sameProps = (a: Props, b: Props): boolean =>
  (Object.keys({ ...a, ...b }) as (keyof Props)[]).every(
    (key) =>
      a[key] === b[key] ||
      (key === 'options' && !differenceBetween(a.options, b.options))
  )

/** A label, the control that the field's rule implies, and its error. */
export const Field = memo(ConditionalField, sameProps) as <Values>(
  props: FieldProps<Values>
) => JSX.Element | null
