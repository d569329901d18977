import type { ReactNode } from 'react'

const LONG = 60

/** A record's values, by label. */
export const Details = ({ values }: { values: Record<string, ReactNode> }) => (
  <dl className="hw-details">
    {Object.entries(values).map(([label, value]) => (
      <div
        key={label}
        data-long={typeof value === 'string' && value.length > LONG}
      >
        <dt>{label}</dt>
        <dd dir="auto">{value ?? '—'}</dd>
      </div>
    ))}
  </dl>
)
