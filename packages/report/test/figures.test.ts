import { randomInt, randomLcg, sum } from 'd3';
import { DOMParser } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { splitsFromNetwork } from '../../core/dist/diversity/from-network.js';
import { splitsFromTrees } from '../../core/dist/diversity/from-trees.js';
import { diversityOf } from '../../core/dist/diversity/score.js';
import { profilesOf } from '../dist/benchmark/profile.js';
import { renderFigures, renderReport } from '../dist/index.js';
import { projectionOf } from '../dist/maps/projection.js';
import { treeFromSplits } from '../dist/trees/from-splits.js';
import { keptBranches, layOut, tipOrder } from '../dist/trees/layout.js';
import { trophicLevels } from '../dist/webs/trophic-levels.js';
import { areas, ladder, named, result, shared, squares } from './documents.js';

function figure(name: string, document: any, data: any): any {
  const { svg } = renderFigures(document, data).find((one) => one.name === name)!;
  expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  return new DOMParser().parseFromString(svg, 'image/svg+xml');
}

const titles = (svg: any, selector = ''): string[] =>
  [...svg.querySelectorAll(`${selector} title`.trim())].map((title: any) => title.textContent);
const painted = (svg: any, key: string): string[] =>
  titles(svg, `[data-key="${key}"]`).map((text) => text.split('\n')[0]);

function randomCase(seed: number) {
  const below = (limit: number): number => randomInt.source(source)(limit)();
  const source = randomLcg(seed);
  const tips = 3 + below(10);
  const parent = new Array(tips).fill(-1);
  for (const open = [...parent.keys()]; open.length > 1;) {
    for (let count = Math.min(open.length, 2 + below(2)); count > 0; count--)
      parent[open.splice(below(open.length), 1)[0]] = parent.length;
    open.push(parent.push(-1) - 1);
  }
  const tree = {
    parent: Int32Array.from(parent),
    length: Float64Array.from(parent, (up) => (up < 0 ? 0 : 1 + below(9))),
    taxon: Int32Array.from(parent, (_, node) => (node < tips ? node : -1)),
  };
  return { tree, taxa: named('t', tips), marks: Uint8Array.from({ length: tips }, () => below(2)) };
}

describe('trees', () => {
  it.each([true, false])('draws as kept exactly the diversity that is scored (rooted: %s)', (rooted) => {
    for (let seed = 1; seed <= 100; seed++) {
      const { tree, taxa, marks } = randomCase(seed);
      const colouring = { branchStates: keptBranches(tree, marks, rooted), taxonStates: marks, stateCount: 2 };
      const { branches, height } = layOut(tree, tipOrder(tree), colouring, 100);
      const drawn = sum(branches, ({ state, from, to }) => state * (to - from) * height);
      expect(drawn).toBeCloseTo(diversityOf(splitsFromTrees({ taxa, trees: [tree] }, rooted), marks), 9);
    }
  });

  it('recovers a tree from its splits', () => {
    for (let seed = 1; seed <= 100; seed++) {
      const { tree, taxa, marks } = randomCase(seed);
      const splits = splitsFromTrees({ taxa, trees: [tree] }, false);
      const found = treeFromSplits(splits, false)!;
      expect(found.share).toBeCloseTo(1, 12);
      expect(diversityOf(splitsFromTrees({ taxa, trees: [found.tree] }, false), marks)).toBe(
        diversityOf(splits, marks),
      );
    }
  });

  it('leaves out the lighter of two conflicting splits, and says what the tree is', () => {
    const taxa = named('t', 4);
    const splits = splitsFromNetwork({
      taxa,
      splits: [
        { weight: 1, side: [0, 2] },
        { weight: 3, side: [0, 1] },
      ],
    });
    const document = result({ kind: 'taxa', measure: 'split-diversity', treeCount: 0, selected: ['t0', 't2'] });
    expect(figure('tree', document, { taxa, splits }).querySelector('desc').textContent).toContain('75% of the weight');
    expect(titles(figure('splits', document, { taxa, splits }))[0]).toContain('Kept: 75%');
  });

  it('thins a ladder of 100,000 tips, keeps its few kept tips in view, and says so', () => {
    const taxa = named('t', 100_000);
    const svg = figure('tree', result({ kind: 'taxa', selected: ['t17', 't77777'] }), {
      taxa,
      trees: [ladder(100_000)],
    });
    expect(svg.querySelector('desc').textContent).toContain('too many to draw');
    expect(titles(svg)).toContain('t77777 and 49 beside it\nLost: 49\nKept: 1');
    expect(svg.toString().length).toBeLessThan(1e6);
  });
});

describe('maps', () => {
  const units = named('a', 6);

  it('tells chosen, included, excluded and other areas apart', () => {
    const svg = figure('map', result(), { ...areas(units), included: [1], excluded: [4, 5] });
    const keys = ['Chosen', 'Included in advance', 'Not chosen', 'Excluded'];
    expect(keys.map((key) => painted(svg, key))).toEqual([['a0'], ['a1'], ['a2', 'a3'], ['a4', 'a5']]);
  });

  it('shades by irreplaceability, and never shows an unknown loss as none', () => {
    const losses = [
      [0, 'optimal'],
      [2.5, 'optimal'],
      [null, 'infeasible'],
      [null, 'unknown'],
    ];
    const irreplaceability = losses.map(([loss, status], at) => ({ unit: units[at], loss, status, replacedBy: [] }));
    const svg = figure('map', result({ selected: units.slice(0, 4), irreplaceability }), areas(units));
    const keys = ['None', 'Up to 2.5', 'Essential', 'Chosen; not determined'];
    expect(keys.map((key) => painted(svg, key))).toEqual([['a0'], ['a1'], ['a2'], ['a3']]);
  });

  it.each([
    ['one point', [[5, 5]]],
    [
      'points in a line',
      [
        [0, 1],
        [1, 1],
        [2, 1],
      ],
    ],
    ['points at one place', [[1, 1], [1, 1], undefined]],
  ])('draws %s', (_, points) => {
    const data = { units: named('a', points.length), geography: { lonLat: true, points } };
    expect(painted(figure('map', result({ selected: ['a0'] }), data), 'Chosen')).toEqual(['a0']);
  });

  it('puts north up, and keeps a region that spans the date line in one piece', () => {
    const points = [
      [178, -20],
      [-178, -16],
      [179, -18],
    ];
    const { place } = projectionOf({ lonLat: true, points }, { width: 400, height: 400, padding: 0 });
    const [west, east, middle] = points.map(place);
    expect((middle[0] - west[0]) / (east[0] - west[0])).toBeCloseTo(0.25);
    expect(east[1]).toBeLessThan(west[1]);
  });

  it.each([12_000, 50_000])('keeps a page of %i areas under 10 MB', (count) => {
    const many = named('area-', count);
    const document = result({ selected: many.filter((_, unit) => unit % 3 === 0), unitCount: count });
    const page = renderReport(document, {
      units: many,
      geography: squares(count),
      costs: many.map((_, unit) => unit * 1.1),
    });
    expect(Buffer.byteLength(page)).toBeLessThan(10e6);
    expect(page.includes('only chosen ones have hover details')).toBe(count === 50_000);
  });
});

describe('food webs', () => {
  it('solves the trophic levels of a web with a cycle', () => {
    // b = 1 + (1 + c) / 2 and c = 1 + b.
    expect([...trophicLevels(shared([[], [0, 2], [1]]))].map((level) => level.toFixed(4))).toEqual([
      '1.0000',
      '4.0000',
      '5.0000',
    ]);
  });

  it('draws only the links within the selection, and each predator’s share', () => {
    const data = { taxa: ['alga', 'moss', 'snail'], foodWebs: [{ name: 'web', web: shared([[], [], [0, 1]]) }] };
    expect(titles(figure('food-web', result({ kind: 'taxa', selected: ['alga', 'snail'] }), data)).sort()).toEqual([
      'alga\nTrophic level 1',
      'snail\nTrophic level 2\n50% of its diet is kept',
      'snail eats alga\n50% of its diet',
    ]);
  });
});

it('profiles configurations against the fastest that solved each problem', () => {
  const runs = [
    ['p', 'A', 2, true],
    ['p', 'B', 5, true],
    ['p', 'B', 6, true],
    ['p', 'B', 90, true],
    ['q', 'A', 1, false],
    ['q', 'B', 4, true],
  ] as const;
  expect(
    profilesOf(runs.map(([problem, configuration, seconds, solved]) => ({ problem, configuration, seconds, solved }))),
  ).toEqual([
    { configuration: 'A', ratios: [1] },
    { configuration: 'B', ratios: [1, 3] },
  ]);
});
