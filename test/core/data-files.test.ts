import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { mergeEop } from '../../src/core/earth/eop'
import { readEop } from '../../src/core/formats/eop-file'
import { readLeapSeconds } from '../../src/core/formats/leap-seconds-file'
import { CATALOG_FILES, recognise } from '../../src/core/formats/recognise'
import { readBlq, readSinex } from '../../src/core/formats/site-files'
import { LOADING } from '../../src/core/ranging/loading-table'
import { bundled, manifest } from '../../src/main/library/bundled'
import { textFile, worst } from '../support/fixtures'
import { sharedFile, sharedPath, testWith } from '../support/needs'
import { expectSameInAllForms, expectToSurviveDamage } from '../support/saved-forms'

const days = (line) => [0, 1, 2, 3].map((day) => `${line(day + 1, 58849 + day)}\n`).join('')
const HEADER =
  'MJD;Year;Month;Day;Type;x_pole;sigma_x_pole;y_pole;sigma_y_pole;Type;UT1-UTC;sigma_UT1-UTC;dX;sigma_dX;dY;sigma_dY'
const EOP_FORMS = {
  finals: days(
    (day, mjd) =>
      `20 1 ${day} ${mjd}.00 I  0.100000 0.000030  0.300000 0.000030  I-0.2000000 0.0000050  0.4000 0.0030  I     0.500    0.100    -0.250    0.100`,
  ),
  'C04 20': days(
    (day, mjd) =>
      `2020   1   ${day}   0  ${mjd}.00    0.100000    0.300000  -0.2000000    0.000500   -0.000250   -0.001    0.001   0.0004`,
  ),
  'C04 14': days(
    (day, mjd) =>
      `2020   1   ${day}  ${mjd}   0.100000   0.300000  -0.2000000   0.0004000   0.000500  -0.000250   0.000030   0.000030`,
  ),
  'C04 CSV': `${HEADER}\n${days((day, mjd) => `${mjd};2020;01;0${day};;0.1;0;0.3;0;;-0.2;0;0.0005;0;-0.00025;0`)}`,
  'finals CSV': `${HEADER};bulB/x_pole\n${days((day, mjd) => `${mjd};2020;01;0${day};final;0,1;0;0,3;0;final;-0,2;0;0,5;0;-0,25;0;`)}`,
}
const READERS = [
  ...Object.entries(EOP_FORMS).map(([name, text]) => [name, 'eop', text, readEop]),
  [
    'leap seconds',
    'leapSeconds',
    '# File expires on 28 June 2027\n 41317.0  1  1 1972  10\n 41499.0  1  7 1972  11\n',
    readLeapSeconds,
  ],
  [
    'SINEX',
    'sinex',
    `%=SNX 2.01\n+SOLUTION/ESTIMATE\n${['STAX 7845 A 1 10:001:00000 m 2 4581692', 'STAY 7845 A 1 10:001:00000 m 2 556196', 'STAZ 7845 A 1 10:001:00000 m 2 4389355'].map((row) => ` 1 ${row} 0.001\n`).join('')}-SOLUTION/ESTIMATE\n`,
    readSinex,
  ],
  [
    'BLQ',
    'blq',
    `$$ café\n  SITE\n${`${' .00100'.repeat(11)}\n`.repeat(3)}${`${' -10.5'.repeat(11)}\n`.repeat(3)}`,
    readBlq,
  ],
]

test.each(Object.entries(EOP_FORMS))('%s gives the same five values', (_, text) => {
  expect(Array.from(readEop(textFile('a', text)).rows.subarray(5, 10))).toEqual([0.1, 0.3, -0.2, 0.0005, -0.00025])
})

test.each(READERS)('%s is recognised and read however it was saved, and survives damage', (_, kind, text, read) => {
  const parse = (bytes) => [recognise({ name: 'a', bytes }), read({ name: 'a', bytes })]
  expect(parse(Buffer.from(text))[0]).toBe(kind)
  expectSameInAllForms(text, parse)
  expect(parse(Buffer.from(`A title\n${text}`))).toEqual(parse(Buffer.from(text)))
  expect(parse(Buffer.from(text + text))[1]).toEqual(
    kind === 'blq' ? expect.arrayContaining(read(textFile('a', text))) : read(textFile('a', text)),
  )
  expectToSurviveDamage(Buffer.from(text), parse, 500)
})

test('names a cut line, a missing day and the wrong nutation', () => {
  const { finals } = EOP_FORMS
  expect(() => readEop(textFile('a', finals.slice(0, -72)))).toThrow(/a, line 4: a value is cut/)
  expect(() => readEop(textFile('a', finals.replace('58852', '58860')))).toThrow(/lacks 2020-01-04/)
  expect(() => readEop(textFile('a', finals.replace('  0.500', '-99.500')))).toThrow(/1980 nutation/)
})

testWith('shared')('the real files are recognised, and hold what is bundled', () => {
  const folder = 'catalogs/current'
  const names = readdirSync(sharedPath(folder)).filter((name) => !/hdpos|stations/.test(name))
  expect(names.map((name) => recognise(sharedFile(`${folder}/${name}`)))).toEqual([...CATALOG_FILES].sort())
  expect(() => recognise(sharedFile(`${folder}/hdpos.cat`))).toThrow(/no kind of file/)
  const merged = mergeEop(
    mergeEop(bundled.eop(), readEop(sharedFile('eop/finals2000A.all'))),
    readEop(sharedFile('eop/eopc04.1962-now')),
  )
  expect(worst(merged.rows.map((value, i) => value - bundled.eop().rows[i]))).toBeLessThan(1e-12) // The bundled series was merged in Python.
  expect(readLeapSeconds(sharedFile('eop/Leap_Second.dat'))).toEqual(manifest().leapSeconds)
  expect(readBlq(sharedFile('stations/llr_sites_FES2004.blq'))[0].loading.lagsDeg).toEqual(LOADING.grasse.lagsDeg)
  expect(
    readSinex(sharedFile('stations/SLRF2014_POS+VEL_2030.0_200428.snx')).find(({ code }) => code === '7845'),
  ).toMatchObject({ epochYear: 2010, positionM: { 0: 4581692.00310458 } })
})
