import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { run, score, selectAreas, selectTaxa } from 'splitdiv';
import { expect, it, onTestFinished, vi } from 'vitest';
import { hasProgram } from '../../../../tools/testing/needs.js';
import { randomSelections } from '../../dist/analyses/random-selections.js';
import { folderWith } from '../folders.js';
import { landscape, subsetsOf } from '../runs/support.js';
import { areaCase, csv, lacking, seeds } from './support.js';

it.each(seeds(16))('gives the exact loss without each chosen area of landscape %i', async (seed) => {
  const { options, valid, value } = areaCase(seed);
  const { selected, irreplaceability } = await selectAreas({ ...options, irreplaceability: true });
  expect(irreplaceability!.map(({ unit }) => unit).sort()).toEqual(selected.toSorted());
  for (const { unit, loss, status } of irreplaceability!) {
    const others = valid.filter((chosen) => !chosen.includes(unit)).map(value);
    expect([status, loss]).toEqual(
      others.length > 0 ? ['optimal', Math.min(...others) - value(selected)] : ['infeasible', null],
    );
  }
});

it('gives the same irreplaceability on any number of threads', async () => {
  const options = {
    ...landscape(11, 24, 14).options,
    size: 6,
    irreplaceability: true,
    presolve: false,
    solver: 'glpk.js',
  };
  const alone = await selectAreas({ ...options, jobs: 1 });
  const started = vi.fn();
  process.on('worker', started);
  onTestFinished(() => void process.off('worker', started));
  // Threads join only an analysis that takes a while.
  const onProgress = ({ stage }) =>
    stage.startsWith('irreplaceability 1 ') && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 250);
  expect((await selectAreas({ ...options, jobs: 3, onProgress })).irreplaceability).toEqual(alone.irreplaceability);
  expect(started.mock.calls.length).toBeGreaterThanOrEqual(2);
});

it('tells what an included taxon costs', async () => {
  const result = await selectTaxa({
    tree: { text: '(a:1,b:2,c:4);' },
    size: 2,
    include: ['a'],
    irreplaceability: true,
  });
  expect(result.irreplaceability).toEqual([
    { unit: 'c', loss: 2, status: 'optimal', replacedBy: ['b'] },
    { unit: 'a', loss: -1, status: 'optimal', replacedBy: ['b'] },
  ]);
});

it.each(seeds(5))('measures each area of landscape %i', async (seed) => {
  const { options, areas, taxa, diversity, pd, taxaIn } = landscape(seed);
  const selection = ['a1', 'a4'];
  const { areaDiversity } = await score({ ...options, selection, areaDiversity: true });
  expect(areaDiversity).toEqual(
    areas.map((area) => ({
      area,
      own: diversity([area]),
      exclusive: pd(taxa) - pd(lacking(taxa, taxaIn([area]))),
      endemic: diversity(areas) - diversity(lacking(areas, [area])),
      complementary: diversity([...selection, area]) - diversity(selection),
    })),
  );
});

it('measures areas by the amounts that they hold', async () => {
  const occurrences = { text: 'area,taxon,amount\nx,a,6\ny,a,6\nx,b,10\nz,b,1\nz,c,20' };
  const given = { tree: { text: '(a:1,b:2,c:4);' }, rooted: true, occurrences, minAmount: 10 };
  const { areaDiversity } = await score({ ...given, selection: ['y'], areaDiversity: true });
  expect(areaDiversity!.map(Object.values)).toEqual([
    ['x', 2, 3, 3, 3, 1.5],
    ['y', 0, 1, 1, 0, 0.5],
    ['z', 4, 6, 4, 4, 5],
  ]);
});

it.skipIf(!hasProgram('iqtree2'))('measures areas as PDA does', async () => {
  const { files, areas, taxaIn } = landscape(3, 12, 6);
  const sets = areas.map((area) => `taxset ${area} = ${taxaIn([area]).join(' ')};`).join('\n');
  const at = folderWith({
    'tree.nwk': files['tree.nwk'].replace('(', '(nowhere:5,'),
    'sets.nex': `#nexus\nbegin sets;\n${sets}\nend;\n`,
  });
  execFileSync('iqtree2', [at('tree.nwk'), '-ts', at('sets.nex'), '-excl', '-endem', '-compl', 'a0,a2']);
  const theirs = [...readFileSync(at('tree.nwk.pda'), 'utf8').matchAll(/^\s*(a\d)((?: +[\d.]+){4})\s*$/gm)];
  const ours = await score({
    tree: at('tree.nwk'),
    occurrences: at('sets.nex'),
    selection: ['a0', 'a2'],
    areaDiversity: true,
  });
  expect(ours.areaDiversity!.map(Object.values)).toEqual(
    theirs.map(([, area, row]) => [area, ...row.trim().split(/ +/).map(Number)]),
  );
});

it('counts the taxa of each group at each point of a range, and writes them as a table', async () => {
  const { options, taxa, taxaIn } = landscape(2);
  const rare = taxa.slice(0, 4);
  const groups = {
    text: csv(
      'taxon,status',
      taxa.map((taxon) => [taxon, rare.includes(taxon) ? 'CR' : 'LC']),
    ),
  };
  const at = folderWith();
  const { results } = (await run({ kind: 'areas', ...options, groups, size: '1,2', jobs: 2, tables: at('t') })) as any;
  const lost = results.map(({ selected }) => lacking(rare, taxaIn(selected)));
  results.forEach(({ groups }, point) => {
    const group = groups.find(({ group }) => group === 'CR');
    expect({ ...group, lost: group.lost.toSorted() }).toEqual({
      group: 'CR',
      total: 4,
      kept: 4 - lost[point].length,
      lost: lost[point],
    });
  });
  expect(readFileSync(at('t/groups.csv'), 'utf8')).toMatch(
    new RegExp(`^size,group,taxa,kept,lost\\n[^]*2,CR,4,${4 - lost[1].length},`),
  );
});

it.each(seeds(4))(
  'tests a selection on each tree, against chance and against richness, on landscape %i',
  async (seed) => {
    const [land, other] = [landscape(seed), landscape(seed + 50)];
    const options = { ...land.options, tree: [land.options.tree, other.options.tree], size: 2, robustness: true };
    const { selected, robustness, diversity } = await selectAreas({ ...options, randomSets: 2000 });
    const { treeShares, random, richness } = robustness!;
    expect(treeShares).toEqual([land, other].map(({ pd, taxa }) => pd(land.taxaIn(selected)) / pd(taxa)));
    const pairs = subsetsOf(land.areas).filter(({ length }) => length === 2);
    const means = pairs.map((pair) => (land.diversity(pair) + other.pd(land.taxaIn(pair))) / 2);
    expect(new Set(random.diversities)).toEqual(new Set(means));
    expect(random.shareAtLeastAsGood).toBeCloseTo(means.filter((mean) => mean >= diversity!).length / pairs.length, 1);
    expect(land.taxaIn(richness!.selected)).toHaveLength(Math.max(...pairs.map((pair) => land.taxaIn(pair).length)));
    const drawn = async (seed?: number) =>
      (await selectAreas({ ...options, randomSets: 20, seed })).robustness!.random.diversities;
    expect(await drawn()).toEqual(random.diversities.slice(0, 20));
    expect(await drawn(7)).not.toEqual(random.diversities.slice(0, 20));
  },
);

it('draws selections that respect the lists and a budget with its boundary term', () => {
  const boundary = { perimeter: [4, 4, 4, 4], first: [0, 1, 2], second: [1, 2, 3], length: [1, 1, 1] };
  const units = { costs: [1, 1, 1, 1], boundary, blm: 1, included: [1], excluded: [0] };
  const drawn = [...randomSelections(units as any, { budget: 8 }, 50, 1)].map((selection) => selection.join(''));
  expect(new Set(drawn)).toEqual(new Set(['0110']));
});

it('draws a pair that uses up the budget exactly, however long its border', () => {
  const boundary = { perimeter: [5e6, 5e6], first: [0], second: [1], length: [5e6] };
  const units = { costs: [0.3, 0.3], boundary, blm: 1, included: [0], excluded: [] };
  const drawn = (budget: number) => [...randomSelections(units as any, { budget }, 1, 1)][0].join('');
  expect([drawn(0.6), drawn(0.6 - 1e-10)]).toEqual(['11', '10']);
});
