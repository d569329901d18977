import { useEffect, useState } from 'react'

/** The text as it stood when it last held still for `ms`. */
export const useDebounced = (text: string, ms: number): string => {
  const [settled, setSettled] = useState(text)
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), ms)
    return () => clearTimeout(timer)
  }, [text, ms])
  return settled
}
