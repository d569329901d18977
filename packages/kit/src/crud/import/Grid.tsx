const LONGEST = 60

export const shortened = (text?: string | null): string => {
  const characters = [...(text ?? '').slice(0, LONGEST * 2 + 1)]
  return (
    characters.slice(0, LONGEST).join('') +
    (characters.length > LONGEST ? '…' : '')
  )
}

interface Props {
  headings: string[]
  lines: (string | undefined)[][]
}

/** A table of text. On a narrow screen each line becomes a card. */
export const Grid = ({ headings, lines }: Props) => (
  <table className="hw-table">
    <thead>
      <tr>
        {headings.map((heading, index) => (
          <th key={index}>{heading}</th>
        ))}
      </tr>
    </thead>
    <tbody>
      {lines.map((cells, line) => (
        <tr key={line}>
          {cells.map((cell, index) => (
            <td key={index} data-heading={headings[index]}>
              {cell || '—'}
            </td>
          ))}
        </tr>
      ))}
    </tbody>
  </table>
)
