import { ROOT, type FieldIssue } from '../../../rules'
import { onRow } from '../../imports/importChecks'
import type { Row } from '../../prisma/table'
import type { Link } from '../modelSpec'

/** One row of an import, while it is worked out what it means. */
export class Line {
  /** If it stands for a stored row: that row, also as the graph has it. */
  stored?: Row
  shown?: Row
  /** What would be written. Undefined for a row that stays as it is. */
  values?: Row
  /** Someone has changed its row since the export, and the file does not. */
  isOlder?: boolean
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

  /** The first problem with a field is the one that counts. */
  fail({
    field = ROOT,
    ...rest
  }: Omit<FieldIssue, 'field'> & { field?: string }): void {
    const issue = onRow(this.index, { field, ...rest })
    if (!this.issues.some((each) => each.field === issue.field))
      this.issues.push(issue)
  }
}

/** Hands each issue, whose field starts with a place in `lines`, to its line. */
export const failAmong = (lines: Line[], issues: FieldIssue[]): void => {
  for (const issue of issues) {
    const [place, ...path] = issue.field.split('.')
    lines[Number(place)].fail({ ...issue, field: path.join('.') || ROOT })
  }
}
