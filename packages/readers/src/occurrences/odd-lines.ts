import { upTo } from '@splitdiv/core/internal/util';
import type { Known } from '../tables/columns.js';
import { namesCovariate, namesSummary, namesTrait } from '../tables/vocabulary.js';

/** The rows or the columns of a matrix. */
export interface Lines {
  readonly names: readonly string[];
  readonly are: 'areas' | 'taxa';
  readonly known: Known;
  readonly areColumns: boolean;
  /** The line of each cell that is not empty or 0. */
  readonly ofCell: Int32Array;
}

/** A line that does not look like an area or a taxon. */
export interface Oddity {
  readonly line: number;
  readonly cause: string;
  /** `sure` and `likely` lines are left out, the latter with a warning. A `doubtful` one is read, with a warning. */
  readonly verdict: 'sure' | 'likely' | 'doubtful';
}

interface Profile {
  filled: number;
  notOne: number;
  fractions: number;
  /** Text, or a number below 0. */
  faults: number;
  least: number;
  most: number;
}

/** Fewer lines or cells than this can differ by chance. */
const FEWEST = 3;

const isBinomial = (name: string): boolean => /^\p{Lu}\p{Ll}+[ _.]\p{Ll}{2}/u.test(name);

function profilesOf({ names, ofCell }: Lines, values: Float64Array, counts: (cell: number) => boolean): Profile[] {
  const profiles = names.map(() => ({ filled: 0, notOne: 0, fractions: 0, faults: 0, least: Infinity, most: 0 }));
  for (let cell = 0; cell < values.length; cell++) {
    if (!counts(cell)) continue;
    const profile = profiles[ofCell[cell]];
    // A cover code is marked by a number below 0.
    const value = values[cell] < 0 ? 1 : values[cell];
    profile.filled++;
    if (value !== 1) profile.notOne++;
    if (Number.isNaN(value)) profile.faults++;
    else if (!Number.isInteger(value)) profile.fractions++;
    if (value < profile.least) profile.least = value;
    if (value > profile.most) profile.most = value;
  }
  return profiles;
}

/** Says how the values of a line differ from those of the plain lines, if they do. `length` is that of a line. */
function comparer(profiles: readonly Profile[], plain: readonly number[], length: number, areAreas: boolean) {
  const isPlain = new Set(plain);
  const notTicks = plain.filter((line) => profiles[line].notOne > 0).length;
  const notWhole = plain.filter((line) => profiles[line].fractions > 0).length;
  const dense = plain.filter((line) => profiles[line].filled > length * 0.6).length;
  const [top, second] = plain.toSorted((a, b) => profiles[b].most - profiles[a].most);
  return (line: number): string | undefined => {
    const { filled, notOne, fractions, least } = profiles[line];
    const own = Number(isPlain.has(line));
    // A suspect name needs less from the values.
    if (plain.length - own < (own ? FEWEST : 2) || (own && length <= FEWEST)) return undefined;
    const enough = own ? length / 2 : 1;
    const areFew = (count: number): boolean => count - own <= (plain.length - own) / 50;
    if (notOne >= enough && areFew(notTicks)) return 'its neighbours hold only 0 and 1';
    if (fractions >= enough && areFew(notWhole)) return 'its neighbours hold only whole numbers';
    // A taxon may be everywhere, but an area seldom has an amount of every taxon.
    if (areAreas && length >= 10 && notOne >= length * 0.9 && dense <= Math.max(1, plain.length / 5))
      return 'it has a value for nearly every taxon, unlike its neighbours';
    const rival = profiles[line === top ? second : top].most;
    return filled === length && rival > 0 && least > rival * (own ? 3 : 1)
      ? 'it is larger than its neighbours throughout'
      : undefined;
  };
}

/** The lines that hold the sums of the plain lines, or the number of those that are not 0. */
function sumsAmong(
  lines: Lines,
  across: Lines,
  values: Float64Array,
  isPlain: readonly boolean[],
  counts: (cell: number) => boolean,
): Set<number> {
  const [sums, filled] = [new Float64Array(across.names.length), new Int32Array(across.names.length)];
  for (let cell = 0; cell < values.length; cell++) {
    if (!isPlain[lines.ofCell[cell]] || !counts(cell)) continue;
    sums[across.ofCell[cell]] += values[cell];
    filled[across.ofCell[cell]]++;
  }
  const tallies = lines.names.map(() => ({ asSum: 0, asCount: 0, combined: 0 }));
  for (let cell = 0; cell < values.length; cell++) {
    if (!counts(cell)) continue;
    const [line, place, value] = [lines.ofCell[cell], across.ofCell[cell], values[cell]];
    const [tally, own] = [tallies[line], Number(isPlain[line])];
    if (Math.abs(sums[place] - own * value - value) <= 1e-6 * value) tally.asSum++;
    if (filled[place] - own === value) tally.asCount++;
    if (filled[place] - own > 1) tally.combined++;
  }
  const places = filled.filter((count) => count > 0).length;
  const isSum = (line: number): boolean => {
    const { asSum, asCount, combined } = tallies[line];
    const isTelling = isPlain[line] ? places > FEWEST && combined > 1 && lines.names.length > FEWEST : places > 0;
    return isTelling && Math.max(asSum, asCount) === places;
  };
  return new Set(upTo(tallies.length).filter(isSum));
}

/** What a name suggests that the line is, if no area or taxon. */
function suspicion(name: string, { are, known }: Lines): string | undefined {
  if (known.has(name)) return undefined;
  if (namesSummary(name)) return 'a summary';
  if (are === 'taxa') return namesCovariate(name) ? 'a property of the areas' : undefined;
  return namesTrait(name) ? 'a trait' : undefined;
}

/** By line, what its name suggests. A word that most of them share, as in `depth_1` to `depth_9`, suggests nothing. */
export function suspicions(lines: Lines): (string | undefined)[] {
  // Among other single letters, `n` is no count.
  const isLettered = lines.names.some((name) => /^[a-mo-z]$/.test(name));
  const suspected = lines.names.map((name) => (isLettered && name === 'n' ? undefined : suspicion(name, lines)));
  const hasOthers = suspected.filter((what) => what === undefined).length >= Math.min(2, suspected.length / 2);
  return hasOthers ? suspected : suspected.map((what) => (what === 'a summary' ? what : undefined));
}

/**
 * Finds summaries, traits and covariates among the rows or the columns of a matrix. A name that another input gives is
 * never doubted. Otherwise it takes two signs to leave a line out, and one to warn of it.
 */
export function oddLines(
  lines: Lines,
  across: Lines,
  values: Float64Array,
  suspected: readonly (string | undefined)[],
  suspectedAcross: readonly (string | undefined)[],
): Oddity[] {
  const { names, known, are } = lines;
  const counts = (cell: number): boolean => suspectedAcross[across.ofCell[cell]] === undefined;
  const isPlain = suspected.map((what) => what === undefined);
  const plain = upTo(names.length).filter((line) => isPlain[line]);
  const profiles = profilesOf(lines, values, counts);
  const { length } = suspectedAcross.filter((what) => what === undefined);
  const differs = comparer(profiles, plain, length, are === 'areas');
  const sums = sumsAmong(lines, across, values, isPlain, counts);
  const isKnown = names.map((name) => known.has(name));
  const othersKnown = isKnown.filter(Boolean).length * 2 >= plain.length;
  const amongBinomials = are === 'taxa' && plain.filter((line) => isBinomial(names[line])).length > plain.length * 0.6;
  const judge = (line: number): Omit<Oddity, 'line'> | undefined => {
    const [what, difference] = [suspected[line], differs(line)];
    const named = `it is named like ${what}`;
    if (sums.has(line)) return { cause: 'it sums up the others', verdict: what ? 'sure' : 'likely' };
    // The other inputs may lack a real area, as a table of borders lacks an island.
    if (what && othersKnown)
      return are === 'taxa' || difference
        ? { cause: named, verdict: 'sure' }
        : { cause: `${named}, and the other inputs lack it`, verdict: 'likely' };
    // A name that the tree lacks is reported as such, and adds no diversity.
    if (othersKnown && are === 'taxa')
      return profiles[line].faults > 0 && !isBinomial(names[line])
        ? { cause: 'it holds no amounts', verdict: 'sure' }
        : undefined;
    const isNoBinomial = amongBinomials && !isBinomial(names[line]);
    const second = difference ?? (isNoBinomial ? 'its neighbours are named like species' : undefined);
    if (what && (second || profiles[line].faults > 0))
      return { cause: `${named}, and ${second ?? 'it holds text or numbers below 0'}`, verdict: 'likely' };
    const cause = what ? named : (difference ?? (/^\p{Ll}/u.test(names[line]) ? second : undefined));
    return cause === undefined ? undefined : { cause, verdict: 'doubtful' };
  };
  return upTo(names.length).flatMap((line) => {
    const oddity = isKnown[line] ? undefined : judge(line);
    return oddity ? { line, ...oddity } : [];
  });
}
