import { toRaw } from 'vue'
import type { Bridge, Failure, Input, Method, Output, Reply } from '../../main/api'
import { httpBridge } from './http'

export const bridge: Bridge =
  (window as { moonline?: Bridge }).moonline ?? httpBridge((piece) => call('files.stage', piece))

export class CallError extends Error {
  readonly code: Failure['code']
  constructor({ code, message }: Failure) {
    super(message)
    this.code = code
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof CallError && error.code === 'cancelled'
}

export function unwrap<T>(reply: Reply<T>): T {
  if (reply.failure) throw new CallError(reply.failure)
  return reply.value
}

/** IPC cannot carry Vue's proxies. */
function plain<T>(value: T): T {
  const raw = toRaw(value)
  if (Array.isArray(raw)) return raw.map(plain) as T
  if (typeof raw !== 'object' || raw === null || ArrayBuffer.isView(raw)) return raw
  return Object.fromEntries(Object.entries(raw).map(([key, item]) => [key, plain(item)])) as T
}

export interface CallOptions {
  signal?: AbortSignal
  onProgress?: (fraction: number) => void
}

let lastCallId = 0

export async function call<M extends Method>(
  method: M,
  input: Input<M>,
  options: CallOptions = {},
): Promise<Output<M>> {
  const callId = ++lastCallId
  options.signal?.addEventListener('abort', () => bridge.cancel(callId))
  return unwrap(await bridge.call(callId, method, plain(input), options.onProgress ?? (() => undefined)))
}
