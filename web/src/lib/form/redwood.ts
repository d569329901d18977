// The form kit's only imports of Redwood.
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
export { useBlocker } from '@redwoodjs/router'
