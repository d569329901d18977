import { useRef, type ReactNode } from 'react'

import type { FieldName } from '../rules'
import { phrase } from '../rules/language'

import { useFieldArray } from './framework'
import { Group } from './Group'
import type { FormOf } from './types'

interface Props<Values, Name extends string> {
  form: FormOf<Values>
  name: Name
  /** What one row is called, in lower case. */
  noun: string
  /** The values that an added row starts with. */
  newRow: object
  /** Gets the row's path, such as `items.1`. */
  children: (row: `${Name}.${number}`) => ReactNode
}

/** A list of rows that can be added and removed. Errors move with their rows. */
export const Rows = <Values, Name extends FieldName<Values> & string>({
  form,
  name,
  noun,
  newRow,
  children,
}: Props<Values, Name>) => {
  const { fields, append, remove } = useFieldArray({
    name: name as string,
    keyName: 'rowKey',
  })
  const addButton = useRef<HTMLButtonElement>(null)

  return (
    <Group form={form} name={name}>
      {fields.map(({ rowKey }, index) => (
        <fieldset key={rowKey} className="hw-row">
          <legend className="hw-hidden">{`${noun} ${index + 1}`}</legend>
          {children(`${name}.${index}`)}
          <button
            type="button"
            className="hw-button"
            aria-label={phrase('Remove {noun} {number}', {
              noun,
              number: index + 1,
            })}
            onClick={() => {
              addButton.current?.focus()
              remove(index)
            }}
          >
            {phrase('Remove')}
          </button>
        </fieldset>
      ))}
      <button
        ref={addButton}
        type="button"
        className="hw-button"
        onClick={() => append(newRow)}
      >
        {phrase('Add {noun}', { noun })}
      </button>
    </Group>
  )
}
