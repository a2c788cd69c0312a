// Apart from the update itself, whose HTTP client takes 0.1 s to load.
import { CATALOG_FILES, type FileKind } from '../../core/formats/recognise'

const CATALOGS = 'https://raw.githubusercontent.com/nvi-inc/sked_catalogs/main/'

/** The files of one group replace the old ones together or not at all. */
export const PUBLISHED: { kind: FileKind; url: string }[][] = [
  [
    { kind: 'leapSeconds', url: 'https://hpiers.obspm.fr/iers/bul/bulc/Leap_Second.dat' },
    { kind: 'eop', url: 'https://datacenter.iers.org/data/9/finals2000A.all' },
  ],
  CATALOG_FILES.map((kind) => ({ kind, url: CATALOGS + (kind === 'source.cat' ? 'source.cat.geodetic.good' : kind) })),
]

export const ADDRESSES = PUBLISHED.flat().map(({ url }) => url)
