import { phrase } from '../../../rules/language'
import { isPlainObject } from '../../../rules/values'
import { labelOf, type ModelSpec } from '../../models/modelSpec'

import type { Edit } from './edits'

/** A stored file as a value keeps the row's own, so the row must have one. */
export const keepFiles = (spec: ModelSpec, edit: Edit): void => {
  for (const { field } of spec.files.filter((each) =>
    isPlainObject(edit.values[each.field])
  )) {
    delete edit.values[field]
    if (!edit.shown?.[field])
      edit.fail(
        field,
        phrase('{label} must be a file', { label: labelOf(spec, field) }),
        'invalid_type'
      )
  }
}
