import { phrase } from '../rules/language'

import { viewersZone } from './zones'

/** What a file can leave open, and the answers. Nothing is read one way until the person has said which. */
export const TOPICS = {
  header: ['yes', 'no'],
  decimal: ['point', 'comma'],
  dates: ['day', 'month'],
  zone: ['local', 'utc'],
  lists: ['split', 'whole'],
  total: ['skip', 'keep'],
  quotes: ['keep'],
  // These are asked for each column.
  percent: ['whole', 'fraction'],
  serials: ['1900', '1904'],
  years: ['day', 'month', 'year', 'day-past', 'month-past', 'year-past'],
  nulls: ['empty', 'text'],
  exponents: ['keep'],
  currencies: ['ignore'],
  rounding: ['shown'],
  // The server raises these.
  names: ['name', 'key'],
  renderings: ['stored', 'file'],
} as const

export type Topic = keyof typeof TOPICS
export type Answer<Of extends Topic> = (typeof TOPICS)[Of][number]

/** By a question's `keyOf`, or for every column by its topic. */
export type Answers = Record<string, string | undefined>

export interface Question {
  topic: Topic
  /** The first cell that raises it. */
  cell: string
  /** Where it is about one column. */
  column?: { path: string; label: string }
  /** Where only some answers fit: what each makes of the cell. */
  offers?: Record<string, string>
}

export const keyOf = ({
  topic,
  column,
}: Pick<Question, 'topic' | 'column'>): string =>
  column ? `${topic} ${column.path}` : topic

export const answerTo = (
  question: Question,
  answers: Answers
): string | undefined =>
  [answers[keyOf(question)], answers[question.topic]].find(
    (answer) => answer && (!question.offers || answer in question.offers)
  )

const asItIs = () => ({ keep: phrase('It is right as it is') })

type Words = [text: string, answers?: Record<string, string>]

const WORDS: Record<Topic, (values: { cell: string }) => Words> = {
  header: (values) => [
    phrase('Is the row that starts with “{cell}” a row of headings?', values),
    { yes: phrase('Yes'), no: phrase('No, import it too') },
  ],
  decimal: (values) => [
    phrase('Which is the decimal mark in numbers such as {cell}?', values),
    { point: phrase('The point'), comma: phrase('The comma') },
  ],
  dates: (values) => [
    phrase('Which comes first in dates such as {cell}?', values),
    { day: phrase('The day'), month: phrase('The month') },
  ],
  zone: (values) => [
    phrase('Which time zone are times such as {cell} in?', values),
    {
      local: viewersZone(),
      utc: phrase('Universal time (UTC)'),
    },
  ],
  lists: (values) => [
    phrase('Is “{cell}” one entry, or several?', values),
    { split: phrase('Several entries'), whole: phrase('One entry') },
  ],
  total: (values) => [
    phrase('The last row, “{cell}”, looks like a total', values),
    { skip: phrase('Leave it out'), keep: phrase('Import it too') },
  ],
  quotes: (values) => [
    phrase(
      'A quotation mark seems to have joined several rows into the cell “{cell}”. If so, correct the file',
      values
    ),
    asItIs(),
  ],
  percent: (values) => [phrase('How is {cell} to be stored?', values)],
  serials: (values) => [phrase('Which date is {cell}?', values)],
  years: (values) => [phrase('Which date is {cell}?', values)],
  nulls: (values) => [
    phrase('What does “{cell}” stand for?', values),
    { empty: phrase('No value'), text: phrase('This very text') },
  ],
  exponents: (values) => [
    phrase(
      'A spreadsheet seems to have cut digits off {cell}. If so, correct the file',
      values
    ),
    asItIs(),
  ],
  currencies: (values) => [
    phrase(
      'It has several currencies ({cell}), and only the numbers are stored',
      values
    ),
    { ignore: phrase('Import the numbers') },
  ],
  rounding: (values) => [
    phrase(
      'Numbers such as {cell} have more decimal places than can be stored. Store them as they are shown?',
      values
    ),
  ],
  renderings: (values) => [
    phrase(
      'Cells such as “{cell}” look like what a spreadsheet makes of the stored value',
      values
    ),
  ],
  names: (values) => [
    phrase(
      '“{cell}” is one record’s name and another’s key. Which does the column hold?',
      values
    ),
    { name: phrase('Names'), key: phrase('Keys') },
  ],
}

/** A question in words, with its answers' labels by value. */
export const wordQuestion = ({
  topic,
  cell,
  column,
  offers = {},
}: Question): { text: string; answers: Record<string, string> } => {
  const [text, answers = offers] = WORDS[topic]({ cell })
  return { text: column ? `${column.label}: ${text}` : text, answers }
}
