import type { DOUBTFUL_KINDS } from '../options/options.js';

export type Verdict = keyof typeof DOUBTFUL_KINDS | 'absent' | 'present';

export interface StandardColumn {
  readonly headers: readonly string[];
  /** `status` says whether the taxon was found, `count` how many, and `code` is a number that is no amount. */
  readonly holds: 'status' | 'count' | 'code' | 'text';
  /** By the cell in lower case, without separators. A status or a count is absent at FALSE or 0. */
  readonly verdicts?: Readonly<Record<string, Verdict>>;
}

export interface Standard {
  readonly name: string;
  /**
   * For a standard whose headers are common words: the headers that confirm it. Then it applies only if its first
   * column holds nothing but its own values. Otherwise each column counts on its own.
   */
  readonly confirmedBy?: readonly string[];
  readonly columns: readonly StandardColumn[];
}

/** Values that are given either as a word or as their number from 1. */
const numbered = (verdicts: Readonly<Record<string, Verdict>>): Record<string, Verdict> => ({
  ...verdicts,
  ...Object.fromEntries(Object.values(verdicts).map((verdict, at) => [at + 1, verdict])),
});

/** What marks a record that is no wild presence today. A new standard is one more entry. */
export const STANDARDS: readonly Standard[] = [
  {
    name: 'Darwin Core',
    columns: [
      {
        headers: ['occurrenceStatus', 'dwc:occurrenceStatus'],
        holds: 'status',
        verdicts: {
          detected: 'present',
          common: 'present',
          rare: 'present',
          irregular: 'present',
          notdetected: 'absent',
          excluded: 'absent',
          doubtful: 'uncertain',
          extinct: 'extinct',
          extirpated: 'extinct',
        },
      },
      { headers: ['individualCount', 'dwc:individualCount'], holds: 'count' },
      { headers: ['organismQuantity', 'dwc:organismQuantity'], holds: 'count' },
      {
        headers: ['basisOfRecord', 'dwc:basisOfRecord', 'basisofrec'],
        holds: 'text',
        verdicts: { fossilspecimen: 'fossil', livingspecimen: 'captive' },
      },
    ],
  },
  {
    name: 'IUCN and BirdLife',
    confirmedBy: ['origin', 'seasonal', 'seasonality', 'id_no', 'sisid'],
    columns: [
      {
        headers: ['presence', 'presenc'],
        holds: 'code',
        verdicts: {
          ...numbered({
            extant: 'present',
            probablyextant: 'present',
            possiblyextant: 'possibly-extant',
            possiblyextinct: 'extinct',
            extinct: 'extinct',
            presenceuncertain: 'uncertain',
          }),
          extinctpost1500: 'extinct',
          uncertain: 'uncertain',
        },
      },
      {
        headers: ['origin'],
        holds: 'code',
        verdicts: {
          ...numbered({
            native: 'present',
            reintroduced: 'present',
            introduced: 'introduced',
            vagrant: 'vagrant',
            originuncertain: 'uncertain',
            assistedcolonisation: 'present',
          }),
          uncertain: 'uncertain',
        },
      },
      { headers: ['seasonal', 'seasonality'], holds: 'code' },
    ],
  },
  {
    name: 'eBird',
    columns: [
      { headers: ['species_observed'], holds: 'status' },
      { headers: ['observation_count'], holds: 'count' },
      { headers: ['exotic_code'], holds: 'text', verdicts: { x: 'escaped' } },
    ],
  },
];
