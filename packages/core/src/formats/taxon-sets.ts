import { quoted } from '../util/words.js';
import { readTokens } from './nexus-commands.js';
import { Scanner } from './scanner.js';

/** A named set of taxa, which PDA reads as an area. */
export interface TaxonSet {
  readonly name: string;
  readonly members: readonly string[];
}

/** Reads the rest of a TAXSET command. Numbers and ranges stay as they are written: see `namedMembers`. */
export function readTaxset(scanner: Scanner): TaxonSet {
  const tokens = readTokens(scanner).filter((token, at) => at > 0 || token !== '*');
  const equals = tokens.indexOf('=');
  if (equals < 1) scanner.fail('expected TAXSET name = taxon taxon …; here. Add the name and the "=".');
  if (tokens.slice(1, equals).some((token) => token.toLowerCase() === 'vector')) {
    scanner.fail('a TAXSET in VECTOR form cannot be read. List its taxa by name or number.');
  }
  return { name: tokens[0], members: tokens.slice(equals + 1).filter((token) => token !== ',') };
}

/** `1 - 5 \ 2` as one token. */
function joinRanges(members: readonly string[]): string[] {
  const joined: string[] = [];
  for (const member of members) {
    const last = joined.at(-1) ?? '';
    const continues =
      /^[\d.\\-]+$/.test(member) && /^\d[\d.\\-]{0,30}$/.test(last) && /[-\\] | [-\\]/.test(`${last} ${member}`);
    joined.push(continues ? joined.pop() + member : member);
  }
  return joined;
}

/** The sets with names in place of NEXUS's numbers, ranges and references to earlier sets. `taxa` are in file order. */
export function namedMembers(sets: readonly TaxonSet[], taxa: readonly string[]): TaxonSet[] {
  const labels = new Set(taxa);
  const earlier = new Map<string, readonly string[]>();
  const expand = (member: string): readonly string[] => {
    if (labels.has(member)) return [member];
    if (member.toLowerCase() === 'all' && taxa.length > 0) return taxa;
    const [, from, to = from, step = '1'] = /^(\d+|\.)(?:-(\d+|\.)(?:\\([1-9]\d*))?)?$/.exec(member) ?? [];
    const [first, last] = [from, to].map((end) => (end === '.' ? taxa.length : Number(end)));
    if (!(first >= 1 && first <= last && last <= taxa.length)) return earlier.get(member) ?? [member];
    return taxa.slice(first - 1, last).filter((_, at) => at % Number(step) === 0);
  };
  return sets.map(({ name, members }) => {
    const named = [...new Set([...new Set(joinRanges(members))].flatMap(expand))];
    earlier.set(name, named);
    return { name, members: named };
  });
}

/** PDA's plain areas: a count and that many names, again and again. The areas are named 1, 2, … as in PDA. */
export function parseCountedSets(text: string, file?: string): TaxonSet[] {
  const scanner: Scanner = new Scanner(text, file);
  const sets: TaxonSet[] = [];
  for (let count = scanner.token(); count !== undefined; count = scanner.token()) {
    const name = String(sets.length + 1);
    if (!/^\d+$/.test(count)) {
      scanner.fail(`expected the number of taxa in area ${name}, not ${quoted(count)}. Check the count before it.`);
    }
    const members: string[] = [];
    while (members.length < Number(count)) {
      members.push(scanner.token() ?? scanner.fail(`area ${name} lists fewer than ${count} taxa. Check its count.`));
    }
    sets.push({ name, members });
  }
  return sets;
}
