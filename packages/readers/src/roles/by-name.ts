import { basename } from 'pathe';

type Hints = readonly (readonly [role: string, words: RegExp])[];

const LOCKS: Hints = [
  ['exclude', /\b(lock(ed)? ?out|exclu\w+|unavailable)\b/],
  ['include', /\b(lock(ed)?( ?in)?|inclu\w+|protected|parks?|reserves?|wdpa|pas?)\b/],
];

const MAPS: Hints = [
  ...LOCKS,
  ['costs', /\b(costs?|prices?)\b/],
  ['geometry', /\b(pus?|pulayer|units?|cells?|grid|hexagons?)\b/],
  ['studyArea', /\b(study ?area|region|extent|aoi)\b/],
  ['occurrences', /\b(ranges?|species|features|occurrences?|records?)\b/],
];

const TREES: Hints = [['tree', /\b(nwk|newick|tre|trees?|treefile|contree|nex|nexus)$/]];

function roleIn(hints: Hints, path: string): string | undefined {
  const words = basename(path)
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ');
  return hints.find(([, pattern]) => pattern.test(words))?.[0];
}

export const roleOfMapNamed = (path: string): string | undefined => roleIn(MAPS, path);
export const roleOfListNamed = (path: string): string | undefined => roleIn(LOCKS, path);

/** As `food_web.csv` is for `foodWeb`. */
export const isNamedFor = (path: string, role = ''): boolean =>
  basename(path)
    .replace(/\..*|[^a-z]/gi, '')
    .toLowerCase() === role.toLowerCase();

/** For a file too damaged to tell by its content, so that its reader says what is wrong with it. */
export const roleOfTreeNamed = (path: string): string | undefined => roleIn(TREES, path);
