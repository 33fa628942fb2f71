/** Each category of the IUCN Red List by its code, with its name and any other spellings. */
const NAMES = {
  EX: ['Extinct'],
  EW: ['Extinct in the Wild'],
  RE: ['Regionally Extinct'],
  CR: ['Critically Endangered'],
  'CR(PE)': ['Critically Endangered (Possibly Extinct)', 'CR (Possibly Extinct)'],
  'CR(PEW)': ['Critically Endangered (Possibly Extinct in the Wild)', 'CR (Possibly Extinct in the Wild)'],
  EN: ['Endangered'],
  VU: ['Vulnerable'],
  NT: ['Near Threatened'],
  LC: ['Least Concern'],
  DD: ['Data Deficient'],
  NE: ['Not Evaluated'],
  'LR/cd': ['Lower Risk/conservation dependent', 'Conservation Dependent'],
  'LR/nt': ['Lower Risk/near threatened'],
  'LR/lc': ['Lower Risk/least concern'],
} as const;

export type RedListCode = keyof typeof NAMES;

/** Tags, and the categories of 1994 that live on under another code. `LR/cd` has no heir. */
const PART_OF: Partial<Record<RedListCode, RedListCode>> = {
  'CR(PE)': 'CR',
  'CR(PEW)': 'CR',
  'LR/nt': 'NT',
  'LR/lc': 'LC',
};

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

const CODES = new Map(
  (Object.keys(NAMES) as RedListCode[]).flatMap((code) =>
    [code, ...NAMES[code].flatMap((name) => [name, code + name, name + code])].map(
      (spelling) => [lettersOf(spelling), code] as const,
    ),
  ),
);

/** The code of `CR`, `critically_endangered` or `Critically Endangered (CR)`. */
export const redListCode = (text: string): RedListCode | undefined => CODES.get(lettersOf(text));

/** The category of today under which a code is counted. */
export const currentCategory = (code: RedListCode): RedListCode => PART_OF[code] ?? code;
