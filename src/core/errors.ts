/** A fault that the user can mend. The message says what is wrong, where, and what to do. */
export class InputError extends Error {
  readonly code: 'input' | 'coverage' = 'input'
}

/** A time that the data does not cover. */
export class CoverageError extends InputError {
  override readonly code = 'coverage'
}

/** A line that a reader left out, while it kept the rest of the file. */
export interface SkippedLine {
  file: string
  /** 0 for a whole file, whose reason then names it. */
  line: number
  reason: string
}

export function describeLine({ file, line, reason }: SkippedLine): string {
  return line ? `${file}, line ${line}: ${reason}` : reason
}

/** Long work reports the share that is done. The call throws if the user has cancelled. */
export type Progress = (fraction: number) => void
