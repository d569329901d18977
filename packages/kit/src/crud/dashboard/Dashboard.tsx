import { lazy, Suspense, useId, type ReactNode } from 'react'

import type { Part } from '../../protocol/summary'
import { fieldInfo, say } from '../../rules'
import { currentLocale, phrase } from '../../rules/language'
import { labelOf, ruleAt } from '../display'
import { formatValue } from '../format'
import type { ModelRow } from '../model'
import { Page } from '../Page'
import { CellFailure } from '../states'
import { Rows } from '../Table'

import { useSummary, type Summarized } from './useSummary'

const Bars = lazy(() => import('./Bars'))

/** A page of `Figure`s and `Chart`s. */
export const Dashboard = ({
  title,
  children,
}: {
  title: string
  children: ReactNode
}) => (
  <Page title={say(title)}>
    <div className="hw-dashboard">{children}</div>
  </Page>
)

const Card = ({
  title,
  result,
  ...props
}: {
  title: string
  className?: string
  result: { error?: Error; refetch: () => Promise<unknown> }
  children: ReactNode
}) => {
  const heading = useId()
  return (
    <section className={props.className} aria-labelledby={heading}>
      <h2 id={heading}>{say(title)}</h2>
      {result.error ? (
        <CellFailure error={result.error} queryResult={result} />
      ) : (
        (props.children ?? <p role="status">{phrase('Loading…')}</p>)
      )}
    </section>
  )
}

/** One count or sum, over the rows that the user may read. */
export const Figure = <Row extends ModelRow>(props: Summarized<Row>) => {
  const { result, parts, inWords } = useSummary(props)
  return (
    <Card title={props.title} result={result}>
      {parts && <p className="hw-figure">{inWords(parts[0].value)}</p>}
    </Card>
  )
}

const monthInWords = (key: Part['key']): string =>
  new Date(`${key}-01`).toLocaleDateString(currentLocale(), {
    month: 'short',
    year: 'numeric',
    timeZone: 'UTC',
  })

/** The same for each value of a choice, or by a date for each of the last twelve months. */
export const Chart = <Row extends ModelRow>({
  by,
  ...props
}: Summarized<Row> & { by: keyof Row & string }) => {
  const { model, title, sum } = props
  const { result, parts, inWords } = useSummary(props, by)
  const rule = ruleAt(model, by)
  const { kind, options = [] } = rule ? fieldInfo(rule) : { kind: 'dateTime' }
  const nameOf = (key: Part['key']): string =>
    kind.startsWith('date')
      ? monthInWords(key)
      : (formatValue(key) ?? phrase('None'))
  // Every choice has its bar, in its own order.
  const bars = parts && [
    ...options.map(({ value, label }) => ({
      label,
      value: parts.find(({ key }) => key === value)?.value ?? '0',
    })),
    ...parts
      .filter(({ key }) => !options.some(({ value }) => value === key))
      .map(({ key, value }) => ({ label: nameOf(key), value })),
  ]
  const heading = sum ? labelOf(model, sum) : phrase('Count')

  return (
    <Card title={title} result={result} className="hw-chart">
      {bars && (
        <>
          <div className="hw-bars">
            <Suspense>
              <Bars bars={bars} title={say(title)} inWords={inWords} />
            </Suspense>
          </div>
          <details>
            <summary>{phrase('Show the figures')}</summary>
            <Rows
              rows={bars}
              columns={{
                [labelOf(model, by)]: ({ label }) => label,
                [heading]: ({ value }) => inWords(value),
              }}
              kinds={{ [heading]: 'number' }}
            />
          </details>
        </>
      )}
    </Card>
  )
}
