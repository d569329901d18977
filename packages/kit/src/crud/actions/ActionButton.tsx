import { lazy, Suspense, useState } from 'react'

import { serverErrors } from '../../form/errors'
import { asNoun, phrase, say } from '../../rules/language'
import { titleOf } from '../display'
import { toast } from '../framework'
import { useUndo } from '../history/useUndo'
import {
  namesOf,
  type Action,
  type Model,
  type ModelRow,
  type Place,
} from '../model'
import { useDialog } from '../useDialog'
import { useForEach } from '../useForEach'
import { useSave } from '../useSave'

const ActionForm = lazy(() => import('./ActionForm'))

type Offered = Omit<Action<ModelRow>, 'when'>

interface DialogProps {
  action: Offered
  title: string
  run: (variables?: { input: object }) => Promise<void>
  onClose: () => void
}

/** Runs one thing at a time, and hands over the reason of a refusal. */
const useRun = (run: () => Promise<void>, onRefusal: (why: string) => void) => {
  const [isBusy, setBusy] = useState(false)
  return {
    'aria-disabled': isBusy,
    async onClick() {
      if (isBusy) return
      setBusy(true)
      await run().catch((failure) =>
        onRefusal(
          serverErrors(failure)
            .map(({ message }) => message)
            .join('\n')
        )
      )
      setBusy(false)
    },
  }
}

const ActionDialog = ({ action, title, run, onClose }: DialogProps) => {
  const { heading, close, props } = useDialog(onClose)
  const [error, setError] = useState('')
  const confirm = useRun(() => run().then(close), setError)
  const cancel = (
    <button type="button" className="hw-button" onClick={close}>
      {phrase('Cancel')}
    </button>
  )

  return (
    <dialog {...props}>
      <h2 id={heading}>{title}</h2>
      {action.confirm && <p>{say(action.confirm)}</p>}
      {error && (
        <p role="alert" className="hw-alert">
          {error}
        </p>
      )}
      {action.schema ? (
        <ActionForm
          schema={action.schema}
          label={say(action.label)}
          cancel={cancel}
          onSubmit={(input) => run({ input }).then(close)}
        />
      ) : (
        <div className="hw-actions">
          {cancel}
          <button className="hw-button hw-primary" {...confirm}>
            {say(action.label)}
          </button>
        </div>
      )}
    </dialog>
  )
}

interface Props {
  model: Model
  action: Offered
  rows: ModelRow[]
  /** How many are ticked, of which it applies to `rows`. */
  selected: number
  place: Place
}

const ActionButton = ({ model, action, rows, selected, place }: Props) => {
  const [isAsking, setAsking] = useState(false)
  const label = say(action.label)
  const message = action.message ? say(action.message) : phrase('Saved')
  const save = useSave(action.mutation, {
    message,
    sayDone: useUndo(model.undo).sayDone,
  })
  const saveEach = useForEach(model, action.mutation, {
    done: (count) => `${message}: ${count}`,
    refused: phrase('Not done:'),
  })
  const run: DialogProps['run'] = (variables) =>
    place === 'selection'
      ? saveEach(rows, variables)
      : save({ ...variables, id: rows[0].id })
  const atOnce = useRun(run, (why) => toast.error(why, { duration: 20_000 }))
  const title =
    rows.length === 1
      ? `${label}: ${titleOf(model, rows[0])}`
      : `${label}: ${rows.length} ${asNoun(namesOf(model).Many)}`

  return (
    <>
      <button
        className="hw-button"
        aria-label={place === 'list' ? title : undefined}
        {...(action.confirm || action.schema
          ? { onClick: () => setAsking(true) }
          : atOnce)}
      >
        {label}
        {rows.length < selected &&
          ` ${phrase('{done} of {count}', { done: rows.length, count: selected })}`}
      </button>
      {/* Outside the dialog, which then opens with its form, and focuses the first field. */}
      <Suspense>
        {isAsking && (
          <ActionDialog
            action={action}
            title={title}
            run={run}
            onClose={() => setAsking(false)}
          />
        )}
      </Suspense>
    </>
  )
}

export default ActionButton
