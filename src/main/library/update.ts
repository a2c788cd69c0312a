import { EnvHttpProxyAgent, fetch } from 'undici'
import { InputError, type Progress } from '../../core/errors'
import { type FileKind, recognise } from '../../core/formats/recognise'
import type { SourceFile } from '../../core/formats/text'
import { Cancelled } from '../failure'
import { ADDRESSES, PUBLISHED } from './published'

export interface UpdateOptions {
  /** An address under which all the files lie side by side, in place of their publishers'. */
  mirror?: string
  timeoutS?: number
  signal?: AbortSignal
  progress: Progress
}

const MAX_DOWNLOAD_BYTES = 32 * 2 ** 20

async function download(url: string, kind: FileKind, { timeoutS = 60, signal }: UpdateOptions): Promise<SourceFile> {
  const dispatcher = new EnvHttpProxyAgent({ maxResponseSize: MAX_DOWNLOAD_BYTES })
  const abort = new AbortController()
  const timer = setTimeout(() => abort.abort(), 1000 * timeoutS)
  signal?.addEventListener('abort', () => abort.abort())
  try {
    const response = await fetch(url, { dispatcher, signal: abort.signal, headers: { 'Accept-Encoding': 'identity' } })
    if (!response.ok) throw new InputError(`${url} answered with error ${response.status}.`)
    const file = { name: url, bytes: new Uint8Array(await response.arrayBuffer()) }
    if (recognise(file) !== kind) throw new InputError(`${url} is not the file that was expected.`)
    return file
  } catch (error) {
    if (signal?.aborted) throw new Cancelled()
    if (error instanceof InputError) throw error
    const why = abort.signal.aborted
      ? `gave no whole answer within ${timeoutS} s`
      : (error as Error).message === 'terminated'
        ? 'was cut off'
        : 'cannot be reached'
    throw new InputError(`${url} ${why}.`)
  } finally {
    clearTimeout(timer)
    await dispatcher.destroy()
  }
}

/** The only network requests that Moonline makes. `take` imports one group whole, or throws. Returns what failed. */
export async function fetchUpdates(
  options: UpdateOptions,
  take: (files: SourceFile[]) => Promise<unknown>,
): Promise<string[]> {
  const { mirror = process.env.MOONLINE_MIRROR, progress } = options
  const failures: string[] = []
  let done = 0
  for (const group of PUBLISHED) {
    try {
      const files: SourceFile[] = []
      for (const { url, kind } of group) {
        progress(done++ / ADDRESSES.length)
        files.push(
          await download(mirror ? `${mirror.replace(/\/$/, '')}/${url.split('/').at(-1)}` : url, kind, options),
        )
      }
      await take(files)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      failures.push(`${error.message} Nothing of its group was replaced.`)
    }
  }
  return failures
}
