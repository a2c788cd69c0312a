import { onScopeDispose } from 'vue'

const waiting = new Set<() => void>()
const { port1, port2 } = new MessageChannel()

port1.onmessage = () => {
  const [work] = waiting
  if (!waiting.delete(work)) return
  if (waiting.size) port2.postMessage(null)
  work()
}

/**
 * Returns a function that asks for some work to be done in a task of its own, after what others have asked for.
 * Several charts then never hold the window together, and work that is asked for twice meanwhile is done once.
 */
export function useTurn(work: () => void): () => void {
  onScopeDispose(() => waiting.delete(work))
  return () => {
    if (waiting.size === 0) port2.postMessage(null)
    waiting.add(work)
  }
}
