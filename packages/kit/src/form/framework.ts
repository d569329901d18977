// The forms' only imports of Redwood. The build makes a copy for Cedar.
export {
  Form,
  get,
  set,
  useController,
  useFieldArray,
  useForm,
  useFormState,
  useWatch,
} from '@redwoodjs/forms'
export type {
  DefaultValues,
  FieldValues,
  Path,
  UseFormReturn,
} from '@redwoodjs/forms'
export { navigate, routes, useBlocker } from '@redwoodjs/router'
export { toast } from '@redwoodjs/web/toast'
