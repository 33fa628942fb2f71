import type { Random } from '@splitdiv/core/internal/util';
import { pick } from './sampling.js';

const ONSETS = 'b br c ch d f g gl h l m n p ph r s st t th v x z'.split(' ');
const VOWELS = 'a e i o u y'.split(' ');
const GENUS_ENDINGS = 'lia nthus ria psis don mma lla stes phis rus'.split(' ');
const EPITHET_ENDINGS = 'ta nsis cola des na lis fera sa'.split(' ');

/** Gives a new Latin-sounding word at each call, never the same one twice. */
function wordMaker(random: Random, endings: readonly string[], syllables: number): () => string {
  const used = new Set<string>();
  return () => {
    let stem = '';
    for (let count = 1; ; count++) {
      stem += pick(random, ONSETS) + pick(random, VOWELS);
      const word = stem + pick(random, endings);
      if (count < syllables || used.has(word)) continue;
      used.add(word);
      return word;
    }
  };
}

/** Distinct invented binomials. Runs of neighbours share a genus. */
export function inventNames(random: Random, count: number): string[] {
  const newGenus = wordMaker(random, GENUS_ENDINGS, 2);
  const newEpithet = wordMaker(random, EPITHET_ENDINGS, 2);
  let genus = '';
  return Array.from({ length: count }, () => {
    if (!genus || random() < 0.25) genus = newGenus().replace(/^./, (initial) => initial.toUpperCase());
    return `${genus}_${newEpithet()}`;
  });
}
