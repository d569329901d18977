import { phrase } from '../rules/language'

/** What a file leaves open. Nothing is read one way until the person has said which. */
export interface Answers {
  decimal?: 'point' | 'comma'
  dates?: 'day' | 'month'
  zone?: 'local' | 'utc'
  lists?: 'split' | 'whole'
}

export interface Question {
  topic: keyof Answers
  /** The first cell that raises it. */
  cell: string
}

/** A question in words, with its answers' labels by value. */
export const wordQuestion = ({
  topic,
  cell,
}: Question): { text: string; answers: Record<string, string> } =>
  ({
    decimal: {
      text: phrase('Which is the decimal mark in numbers such as {cell}?', {
        cell,
      }),
      answers: { point: phrase('The point'), comma: phrase('The comma') },
    },
    dates: {
      text: phrase('Which comes first in dates such as {cell}?', { cell }),
      answers: { day: phrase('The day'), month: phrase('The month') },
    },
    zone: {
      text: phrase('Which time zone are times such as {cell} in?', { cell }),
      answers: {
        local: new Intl.DateTimeFormat().resolvedOptions().timeZone,
        utc: phrase('Universal time (UTC)'),
      },
    },
    lists: {
      text: phrase('Is “{cell}” one entry, or several?', { cell }),
      answers: { split: phrase('Several entries'), whole: phrase('One entry') },
    },
  })[topic]
