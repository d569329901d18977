// The write itself: each row's columns, then its links and the rows inside it.

import type { Row } from '../../prisma/table'
import { fieldsOf, type Change, type Run, type Write } from '../change'
import { noteWritten } from '../declared/commit'
import { addFounders, keepingTeams } from '../teams'

import { createRows } from './create'
import { deleteRows } from './delete'
import { writeLinks } from './links'
import { updateRows } from './update'

export const store = async (
  write: Write,
  all: Change[],
  run: Run
): Promise<void> => {
  const { service, action, inner } = write
  const own = { ...service, spec: fieldsOf(write) }
  const written = (): Change[] => all.filter(({ row }) => row)
  const rows = all.flatMap<Row>(({ stored }) => stored ?? [])

  await keepingTeams(
    service.context,
    { model: own.spec.model, rows },
    async () => {
      if (action === 'delete') await deleteRows(service, all, run)
      else await (action === 'create' ? createRows : updateRows)(write, all)
      noteWritten({ ...write, service: own }, all)
      if (action === 'delete') return
      if (action === 'create') await addFounders(service, written(), run)
      await writeLinks(own, written(), run)
    }
  )
  if (written().length > 0) await inner?.write(own, written())
}
