import {
  noSuchField,
  type RelatedRow,
  type Relations,
} from '../../server/lists/related'

/**
 * The options of the picker for `args.field`.
 * @deprecated Use the `options` of `recordsOf`.
 */
export const optionsFor = (
  relations: Relations,
  args: { field: string; chosen?: string[] | null }
): Promise<RelatedRow[]> => {
  if (Object.hasOwn(relations, args.field))
    return relations[args.field].options(args)
  throw noSuchField(Object.keys(relations))
}
