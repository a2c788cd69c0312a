/**
 * Wraps work so that one run goes at a time. Calls made meanwhile become one more run, which sees the newest state.
 * The promise settles when nothing is left to do.
 */
export function coalesced(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined
  let again = false
  const drain = async (): Promise<void> => {
    try {
      while (again) {
        again = false
        await work()
      }
    } finally {
      running = undefined
    }
  }
  return () => {
    again = true
    return (running ??= drain())
  }
}
