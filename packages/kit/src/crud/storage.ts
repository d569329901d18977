// What a tab remembers. A new one starts with the last choice of any, and from then on keeps its own.

/** Stands in where the browser refuses storage. */
const unstored = new Map<string, string>()

export const recall = (key: string): string => {
  try {
    const value = sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? ''
    sessionStorage.setItem(key, value)
    return value
  } catch {
    return unstored.get(key) ?? ''
  }
}

/** Without `isShared`, it ends with the tab. */
export const remember = (key: string, value: string, isShared = true): void => {
  try {
    sessionStorage.setItem(key, value)
    if (isShared) localStorage.setItem(key, value)
  } catch {
    unstored.set(key, value)
  }
}
