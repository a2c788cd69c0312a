import { InputError } from '../errors'
import { looksLikeCrd } from './crd'
import { looksLikeMini } from './mini'
import { type SourceFile, textLines } from './text'

export type FileKind = 'session' | 'solution' | 'points' | 'skd' | 'vex'

const HEAD_BYTES = 2 ** 17

/** What a file is, by its content alone. */
export function recognise({ name, bytes }: SourceFile): FileKind {
  const lines = textLines({ name, bytes: bytes.subarray(0, HEAD_BYTES) }).map(({ text }) => text)
  if (lines.at(0)?.trimStart().startsWith('{'))
    return lines.some((text) => text.includes('"moonline-solution"')) ? 'solution' : 'session'
  if (lines.some((text) => /^\s*VEX_rev\b/.test(text))) return 'vex'
  if (lines.some((text) => /^\$EXPER\b(?!;)/.test(text))) return 'skd'
  if (lines.some((text) => looksLikeCrd(text) || looksLikeMini(text))) return 'points'
  throw new InputError(
    `${name} is no kind of file that Moonline reads. It takes normal points (MINI or CRD), sessions, solutions, .skd schedules and VEX files.`,
  )
}
