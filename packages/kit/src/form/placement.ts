import { isWithin } from './errors'

const namesOf = (form: Element | null, attribute: string): string[] =>
  [...(form?.querySelectorAll(`[${attribute}]`) ?? [])].map(
    (element) => element.getAttribute(attribute) as string
  )

/** Whether a Field or a Group in `form` shows the errors on `field`. */
export const isShownByKit = (form: Element | null, field: string): boolean =>
  namesOf(form, 'data-group').includes(field) ||
  namesOf(form, 'data-field').some((name) => isWithin(field, name))

/** The name under which a server's error on `field` has a control to show on. */
export const placeFor = (
  form: Element | null,
  field: string
): string | undefined =>
  isShownByKit(form, field) ||
  namesOf(form, 'name').some((name) => isWithin(field, name))
    ? field
    : // A union has no box of its own, so its error goes on its first field.
      namesOf(form, 'data-field').find((name) => isWithin(name, field))

/** Whether something in `form` but its banner says `message`, as Redwood's FieldError would. */
export const isSaid = (form: Element | null, message: string): boolean =>
  [...(form?.children ?? [])].some(
    (child) =>
      !child.matches('[data-banner]') &&
      [child, ...child.querySelectorAll(':not(.hw-error)')].some(
        (each) => each.childElementCount === 0 && each.textContent === message
      )
  )

/** Focuses the first bad field, or else the banner, or else a control that is not the kit's. */
export const focusFirstProblem = (
  form: Element | null,
  fields: string[]
): void => {
  const find = (selector: string) => form?.querySelector<HTMLElement>(selector)
  const bad = find('[aria-invalid="true"], [data-invalid="true"]')
  const control = 'input, select, textarea, button, [tabindex]'
  const target =
    (bad?.matches(control) ? bad : bad?.querySelector<HTMLElement>(control)) ??
    find('[data-banner]') ??
    [...(form?.querySelectorAll<HTMLElement>('[name]') ?? [])].find((element) =>
      fields.includes(element.getAttribute('name') as string)
    )
  target?.focus()
}
