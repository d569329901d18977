import { isBlank, ROOT, type FieldIssue } from '../../../rules'
import { storedText } from '../../../rules/storedText'
import { VERSION } from '../../../sheet/preview'
import type { Link } from '../../models/modelSpec'
import type { Row } from '../../prisma/table'
import { markOf } from '../../reads/versions'
import { fail, under, type Asked } from '../../write/change'

export const textsIn = (value: unknown): string[] =>
  [value]
    .flat()
    .filter((each) => !isBlank(each))
    .map((each) => storedText(String(each)))

/** One row of an import, while it is worked out what it means. */
export class Line {
  /** If it stands for a stored row: that row, also as the graph has it. */
  stored?: Row
  shown?: Row
  /** What it changes of that row. Undefined for one that stays as it is. */
  patch?: Row
  /** What has been written, or would be. */
  values?: Row
  /** Someone has changed its row since the export, and the file does not. */
  isOlder?: boolean
  /** Its row is no longer there, and the file does not change it. */
  isGone?: boolean
  /** The rows that it points to and that the same file creates, with what the file calls them. */
  readonly newParents: Map<Link, { line: Line; name: string }>
  readonly issues: FieldIssue[]

  constructor(
    readonly index: number,
    public input: Row
  ) {
    this.issues = []
    this.newParents = new Map()
  }

  /** From an export: the version that its row had, and the marks of its names. */
  get exported(): { version: string; marks: string[] } | undefined {
    if (isBlank(this.input[VERSION])) return undefined
    const [version, ...marks] = String(this.input[VERSION]).trim().split('-')
    return { version, marks }
  }

  /** Whether a relation's cell has the names that it was exported with. */
  hasExportedNames(link: Link): boolean {
    const mark = markOf(link, textsIn(this.input[link.name]))
    return this.exported?.marks.includes(mark) ?? false
  }

  /** The first problem with a field is the one that counts. */
  fail({
    field = ROOT,
    ...rest
  }: Omit<FieldIssue, 'field'> & { field?: string }): void {
    fail(this, [{ ...rest, field: under(this.index)(field) }])
  }

  /** For its change, so that what refuses that is this line's problem. */
  get asWhole(): Pick<Asked, 'partOf' | 'place'> {
    return { partOf: this, place: under(this.index) }
  }
}
