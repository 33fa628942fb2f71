import { readFileSync } from 'node:fs';
import { InputError, run, score, selectAreas, type ParametricResult } from 'splitdiv';
import { expect, it } from 'vitest';
import { hasSharedData, sharedPath } from '../../../../tools/testing/needs.js';
import { lowerEnvelope } from '../../dist/analyses/envelope.js';
import { folderWith } from '../folders.js';
import { landscape, subsetsOf } from '../runs/support.js';
import { csv, lacking, seeds, type Names } from './support.js';

function town(seed: number) {
  const land = landscape(seed, 14, 9);
  const urban = land.areas.filter((_, at) => (at * 7 + seed) % 9 < 5);
  const areaTable = {
    text: csv(
      'area,urban,use',
      land.areas.map((area) => [area, +urban.includes(area), urban.includes(area) ? 'Town' : 'farm']),
    ),
  };
  const valid = subsetsOf(land.areas).filter(
    (chosen) => land.diversity(chosen) >= 0.6 * land.diversity(land.areas) - 1e-9,
  );
  const options = { ...land.options, areaTable, boundary: { text: land.files['borders.csv'] }, target: 0.6 };
  const cost = (chosen: Names, ratio: number, blm: number) =>
    land.cost(chosen, blm) + (ratio - 1) * land.cost(lacking(chosen, lacking(chosen, urban)));
  return { land, urban, valid, options, cost };
}

const trace = async (options: object) => (await run({ kind: 'areas', ...options })) as ParametricResult;

function checkSets(result: ParametricResult, valid: Names[], costAt: (chosen: Names, value: number) => number) {
  const { sets, from, to } = result;
  expect(result.status).toBe('optimal');
  expect([...sets.map((set) => set.from), to]).toEqual([from, ...sets.map((set) => set.to)]);
  expect(result.breakpoints).toEqual(sets.slice(1).map((set) => set.from));
  sets.forEach((set, at) => {
    expect(valid).toContainEqual(set.selected.toSorted());
    expect(set.to - set.from).toBeGreaterThan(1e-6);
    expect(set.slope).toBeLessThan(sets[at - 1]?.slope ?? Infinity);
    for (const value of [set.from, set.to]) {
      const least = Math.min(...valid.map((chosen) => costAt(chosen, value)));
      expect(costAt(set.selected, value)).toBeCloseTo(least, 9);
      expect(set.base + set.slope * value).toBeCloseTo(least, 9);
    }
  });
  const summed = (set: number, until: number) =>
    seeds(100).reduce(
      (sum, step) => sum + costAt(sets[set].selected, from + ((step - 0.5) / 100) * (until - from)),
      0,
    ) *
    ((until - from) / 100);
  sets.forEach((set, at) => expect(set.accumulatedCost).toBeCloseTo(summed(at, to), 8));
  for (const { set, overtaken, at } of result.overtakes) expect(summed(set, at)).toBeCloseTo(summed(overtaken, at), 8);
  const pairs = sets.flatMap((_, set) => seeds(set, 0).filter((other) => summed(set, to) < summed(other, to) + 1e-9));
  expect(result.overtakes).toHaveLength(pairs.length);
}

it.each(seeds(8))('finds every optimal set under pressure on landscape %i', async (seed) => {
  const { options, valid, cost, urban } = town(seed);
  const blm = (seed % 2) / 4;
  const result = await trace({ ...options, blm, pressure: seed < 5 ? 'urban' : 'use=town', ratio: '0:12' });
  checkSets(result, valid, (chosen, ratio) => cost(chosen, ratio, blm));
  expect(result.sets.length).toBeGreaterThan(1);
  for (const set of result.sets) expect(set.outsideGroup).toEqual(lacking(set.selected, urban));
});

it.each(seeds(8))('trades cost against boundary, at one ratio, on landscape %i', async (seed) => {
  const { options, valid, cost } = town(seed);
  const result = await trace({ ...options, pressure: 'urban', ratio: 3, blmTradeOff: '0:20' });
  checkSets(result, valid, (chosen, blm) => cost(chosen, 3, blm));
});

it('gives no piece to a line that only ties', () => {
  const lines = [
    [0, 4],
    [0, 3],
    [0.1, 2],
    [0.2, 1],
    [0.3, 0],
    [0.4, -0.1],
  ].map(([base, slope]) => ({ base, slope }));
  expect(lowerEnvelope(lines, 0, 1).map(({ line }) => line.slope)).toEqual([3, 0]);
});

it('applies one ratio to a range and to a score', async () => {
  const { options, valid, cost, land } = town(3);
  const pressed = { ...options, pressure: 'urban', ratio: 2.5 };
  const { results } = (await run({ kind: 'areas', ...pressed, blm: '0,1', jobs: 1 })) as any;
  expect(results.map((one) => one.cost)).toEqual(
    [0, 1].map((blm) => Math.min(...valid.map((one) => cost(one, 2.5, blm)))),
  );
  expect((await score({ ...pressed, selection: land.areas })).cost).toBe(cost(land.areas, 2.5, 0));
});

it('analyses each set, and writes tables', async () => {
  const at = folderWith();
  const { options, valid, cost } = town(2);
  const { sets } = await trace({
    ...options,
    pressure: 'urban',
    ratio: '0:9',
    irreplaceability: true,
    out: at('sets.csv'),
    tables: at('t'),
  });
  for (const { from, to, selected, irreplaceability } of sets) {
    const [{ unit, loss }] = irreplaceability!;
    const least = Math.min(...valid.filter((one) => !one.includes(unit)).map((one) => cost(one, (from + to) / 2, 0)));
    expect(loss ?? Infinity).toBeCloseTo(least - cost(selected, (from + to) / 2, 0), 9);
  }
  const lines = (name: string) => readFileSync(at(name), 'utf8').trim().split('\n');
  expect(lines('sets.csv')).toHaveLength(sets.length + 1);
  expect(lines('t/irreplaceability.csv')).toHaveLength(sets.flatMap((set) => set.selected).length + 1);
  expect(lines('t/overtakes.csv')[0]).toBe('set,overtaken,ratio');
});

it('claims no proof for what an interrupt left open', async () => {
  const controller = new AbortController();
  const { options } = town(2);
  const onProgress = ({ stage }) => stage.startsWith('ratio 9,') && controller.abort();
  const result = await trace({ ...options, pressure: 'urban', ratio: '0:9', signal: controller.signal, onProgress });
  expect([result.status, result.sets.at(-1)!.status]).toEqual(['feasible', 'feasible']);
  expect(result.warnings.join()).toContain('because of an interrupt');
});

it('explains a span with no selection', async () => {
  const { options, land } = town(2);
  const result = await trace({ ...options, target: 1, exclude: land.areas.slice(1), blmTradeOff: '0:1' });
  expect(result).toMatchObject({
    status: 'infeasible',
    sets: [],
    reasons: expect.arrayContaining([expect.stringContaining('target')]),
  });
});

it.each([
  [{ pressure: 'city', ratio: 2 }, 'no column'],
  [{ pressure: 'use', ratio: 2 }, 'use=VALUE'],
  [{ pressure: 'use=sea', ratio: 2 }, 'names no area'],
  [{ pressure: 'urban', ratio: '1:30:1' }, 'needs no step'],
  [{ pressure: 'urban', ratio: '3:1' }, 'must rise'],
  [{ pressure: 'urban', ratio: '1:3', blmTradeOff: '0:1' }, 'Only one cost'],
  [{ pressure: 'urban', ratio: '1:3', target: undefined, budget: 5 }, 'needs --target'],
])('refuses %o', async (given, words) => {
  const error = await trace({ ...town(1).options, ...given }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(words);
});

it('bounds the excess of sets that are found within a gap', async () => {
  const { options, valid, cost } = town(2);
  const { sets } = await trace({ ...options, pressure: 'urban', ratio: '0:12', gap: '60%' });
  for (const { from, to, selected, gap } of sets) {
    expect(gap).toBeLessThanOrEqual(0.6);
    for (const ratio of [from, (from + to) / 2, to]) {
      const least = Math.min(...valid.map((one) => cost(one, ratio, 0)));
      expect(cost(selected, ratio, 0) * (1 - gap!)).toBeLessThanOrEqual(least + 1e-9);
    }
  }
});

it.skipIf(!hasSharedData())('agrees with separate solves on both sides of each breakpoint on cape-shaped', async () => {
  const file = (name: string) => sharedPath('data', 'cape-shaped', name);
  const options = {
    tree: file('bootstrap100.nwk'),
    occurrences: file('occurrences.csv'),
    costs: file('areas.csv'),
    target: '95%',
    pressure: 'urban',
  };
  const { status, sets } = await trace({ ...options, ratio: '1:30' });
  expect([status, sets.length > 1]).toEqual(['optimal', true]);
  for (const { from, to, base, slope } of sets) {
    for (const ratio of [from + (to - from) / 100, to - (to - from) / 100]) {
      const separate = await selectAreas({ ...options, ratio });
      expect(separate.status).toBe('optimal');
      expect(separate.cost! / (base + slope * ratio)).toBeCloseTo(1, 9);
    }
  }
});
