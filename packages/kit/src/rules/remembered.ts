/** `work`, done once for each key, such as a schema or a model, which must not change afterwards. */
export const remembered = <Key extends object, Result>(
  work: (key: Key) => Result
): ((key: Key) => Result) => {
  const results = new WeakMap<Key, Result>()
  return (key) => {
    if (!results.has(key)) results.set(key, work(key))
    return results.get(key) as Result
  }
}
