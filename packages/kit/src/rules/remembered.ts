/** `work`, done once for each schema. A form asks these of every field at every keystroke. */
export const remembered = <Key extends object, Result>(
  work: (key: Key) => Result
): ((key: Key) => Result) => {
  const results = new WeakMap<Key, Result>()
  return (key) => {
    if (!results.has(key)) results.set(key, work(key))
    return results.get(key) as Result
  }
}
