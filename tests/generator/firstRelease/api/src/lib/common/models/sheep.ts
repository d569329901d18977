import * as z from 'zod'

import {
  bigInteger,
  checkbox,
  choice,
  dateTime,
  decimal,
  json,
  number,
  optional,
  text,
  updateSchemaFor,
  withDefault,
} from '../kit'

export const sheepSchema = z.object({
  code: text('Code', { max: 255 }).refine(
    (key) => !['new', '.', '..'].includes(key),
    'This cannot be used in an address'
  ),
  name: text('Name', { max: 255 }),
  fleece: withDefault(choice('Fleece', ['WHITE', 'JET_BLACK']), 'WHITE'),
  undercoat: optional(choice('Undercoat', ['WHITE', 'JET_BLACK'])),
  price: decimal('Price', { places: 2 }),
  weight: optional(number('Weight')),
  chip: bigInteger('Chip'),
  pedigree: optional(json('Pedigree')),
  vaccinated: checkbox('Vaccinated'),
  grazing: withDefault(checkbox('Grazing'), true),
  bornAt: optional(dateTime('Born at')),
  notes: optional(text('Notes', { max: 5000, multiline: true })),
  keeperId: text('Keeper', { max: 255 }),
  shearerId: optional(text('Shearer', { max: 255 })),
})

export const updateSheepSchema = updateSchemaFor(sheepSchema)

export type SheepValues = z.output<typeof sheepSchema>
