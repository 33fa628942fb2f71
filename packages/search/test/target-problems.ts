import { richnessSplits } from '../../core/dist/diversity/taxon-weights.js';
import { seededRandom } from '../../core/dist/util/random.js';

/** A small problem with amount targets. Seeds vary the scale, the ties, the borders and the locks. */
export function randomProblem(seed: number, count = 6 + (seed % 7)) {
  const random = seededRandom(seed);
  const pick = (choices: number[]): number => choices[Math.floor(random() * choices.length)];
  const drawer = (scale: number): (() => number) => {
    const kind = pick([0, 1, 2, 3]);
    return () =>
      scale * [random(), pick([0, 1, 1, 2, 3]), 1 + 1e-6 * pick([0, 1, 2, 3]), 10 ** (6 * random() - 3)][kind];
  };
  const units = [...Array(count).keys()];
  const scale = pick([1e-9, 1, 1, 1e9]);
  const [cost, border] = [drawer(scale), drawer(scale)];
  const density = Math.min(1, pick([1, 3, 5]) / count);
  const pairs = units.flatMap((a) => units.filter((b) => b > a && random() < density).map((b) => [a, b, border()]));
  const heavy = random() < 0.25;
  const exposed = Float64Array.from(units, () => (heavy ? 0 : border()));
  const perimeter = exposed.slice();
  for (const [a, b, length] of pairs) for (const unit of [a, b]) perimeter[unit] += length;
  const targets = Array.from({ length: pick([1, 2, 4, 7]) }, (_, at) => {
    const holders = Int32Array.from(units.filter(() => random() < 0.6));
    const amounts = Float64Array.from(holders, drawer(pick([1e-9, 1, 1e9])));
    // The sum of some of the amounts is a target that can be met exactly.
    const exact = amounts.reduce((sum, amount) => sum + amount * pick([0, 1]), 0);
    const share = amounts.reduce((sum, amount) => sum + amount, 0) * pick([0.1, 0.3, 0.5, 0.7]);
    return { label: `target ${at}`, amount: pick([exact, share, share]), units: holders, amounts };
  });
  const status = units.map(() => (random() < 0.1 ? pick([2, 3]) : 0));
  const taxa = ['a', 'b', 'c', 'd', 'e'];
  return {
    units: units.map(String),
    taxa,
    holdings: {
      start: Int32Array.from([...units, count]),
      items: Int32Array.from(units, () => pick([0, 1, 2, 3, 4])),
      values: new Float64Array(count).fill(1),
    },
    splits: richnessSplits(taxa.length),
    costs: Float64Array.from(units, cost),
    boundary: {
      perimeter,
      exposed,
      first: Int32Array.from(pairs, ([a]) => a),
      second: Int32Array.from(pairs, ([, b]) => b),
      length: Float64Array.from(pairs, ([, , length]) => length),
    },
    blm: pick(heavy ? [1e4, 1e8] : [0, 0.01, 0.5, 3]),
    goal: { kind: 'least-cost', diversity: 0 },
    included: units.filter((unit) => status[unit] === 2),
    excluded: units.filter((unit) => status[unit] === 3),
    constraints: [{ kind: 'amount-targets', targets }],
  };
}

/** Every valid selection with its cost, cheapest first, worked out with none of the code under test. */
export function bruteForce({ costs, boundary, blm, included, excluded, constraints, holdings, goal }) {
  const valid = [];
  for (let bits = 0; bits < 2 ** costs.length; bits++) {
    const has = (unit: number): number => (bits >> unit) & 1;
    const meets = ({ amount, units, amounts }) =>
      amounts.reduce((sum, value, at) => sum + value * has(units[at]), 0) >= amount * (1 - 1e-12);
    if (!included.every(has) || excluded.some(has) || !constraints[0].targets.every(meets)) continue;
    if (goal.diversity > 0 && new Set(holdings.items.filter((_, unit) => has(unit))).size < goal.diversity) continue;
    const own = costs.reduce((sum, cost, unit) => sum + has(unit) * (cost + blm * boundary.exposed[unit]), 0);
    const cut = boundary.length.reduce(
      (sum, length, at) => sum + length * (has(boundary.first[at]) ^ has(boundary.second[at])),
      0,
    );
    valid.push({ has, cost: own + blm * cut });
  }
  return valid.sort((a, b) => a.cost - b.cost);
}
