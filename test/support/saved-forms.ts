import fc from 'fast-check'
import { expect } from 'vitest'
import { InputError } from '../../src/core/errors'

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')

/** One text as different editors and systems save it. */
export const SAVED_FORMS = {
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16 LE': utf16,
  'UTF-16 BE': (text) => utf16(text).swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replace(/\r?\n/g, '\r\n')),
  CR: (text) => Buffer.from(text.replace(/\r?\n/g, '\r')),
  'trailing blanks': (text) => Buffer.from(text.replace(/\r?\n/g, '  \t\n')),
  trimmed: (text) => Buffer.from(text.replace(/[ \r]+$/gm, '')),
  'blank lines': (text) => Buffer.from(`\n${text.replace(/\n/g, '\n\n')}`),
  'no last newline': (text) => Buffer.from(text.trimEnd()),
}

export function expectSameInAllForms(text, read) {
  const reference = read(Buffer.from(text))
  for (const [form, save] of Object.entries(SAVED_FORMS)) expect(read(save(text)), form).toEqual(reference)
}

/** Cuts a file and changes some of its bytes. A reader may refuse the result, but only with an InputError. */
export function expectToSurviveDamage(bytes, read, numRuns = 200) {
  const place = fc.nat(bytes.length - 1)
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from(' \n-.09e')))
  fc.assert(
    fc.property(fc.array(fc.tuple(place, byte), { maxLength: 12 }), fc.option(place), (changes, cut) => {
      const damaged = Uint8Array.from(bytes)
      for (const [index, value] of changes) damaged[index] = value
      let thrown = new InputError()
      try {
        read(damaged.subarray(0, cut ?? undefined))
      } catch (error) {
        thrown = error
      }
      expect(thrown).toBeInstanceOf(InputError)
    }),
    { numRuns },
  )
}
