import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../core/dist/util/random.js';
import { areaDataset } from '../dist/simulate/datasets.js';
import { distance, squareGrid } from '../dist/simulate/grid.js';
import { randomRanges } from '../dist/simulate/ranges.js';
import { boundaryLines } from '../dist/simulate/table-files.js';
import { newick } from '../dist/simulate/tree-files.js';
import { ladderTree, perturbTree, preorder, randomTree } from '../dist/simulate/trees.js';
import { randomWeb } from '../dist/simulate/webs.js';

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

describe('trees', () => {
  const fourTips = {
    taxa: ['A', 'B', 'C', 'D'],
    left: Int32Array.of(-1, -1, -1, -1, 0, 2, 4),
    right: Int32Array.of(-1, -1, -1, -1, 1, 3, 5),
    length: Float64Array.of(1, 2, 3, 4, 5, 6, 0),
  };

  it('keep the distances between tips when pruned or unrooted', () => {
    expect(newick(fourTips)).toBe('((A:1,B:2):5,(C:3,D:4):6);');
    expect(newick(fourTips, { missing: new Set([1]) })).toBe('(A:6,(C:3,D:4):6);');
    expect(newick(fourTips, { missing: new Set([0, 1]) })).toBe('(C:3,D:4);');
    expect(newick(fourTips, { unrooted: true })).toBe('(A:1,B:2,(C:3,D:4):11);');
  });

  it('can be a ladder of 100,000 distinct tips', () => {
    const text = newick(ladderTree(seededRandom(1), 100_000));
    expect(text.search(/[^(]/)).toBe(99_999);
    expect(new Set(text.match(/[A-Z][a-z]+_[a-z]+/g)).size).toBe(100_000);
  });

  it('stay whole when perturbed, and keep most of their branching', () => {
    const random = seededRandom(2);
    const tree = randomTree(random, 500);
    const replicate = perturbTree(random, tree);
    expect(preorder(replicate).sort((a, b) => a - b)).toEqual([...tree.left.keys()]);
    const moved = tree.left.filter((child, node) => child !== replicate.left[node]).length;
    expect(moved).toBeGreaterThan(20);
    expect(moved).toBeLessThan(200);
  });
});

describe('ranges', () => {
  const random = seededRandom(3);
  const tree = randomTree(random, 600);
  const grid = squareGrid(2000);
  const ranges = randomRanges(random, tree, grid);
  const apart = (a: number, b: number) => distance(grid.cells[a].centre, grid.cells[b].centre) / grid.step;

  it('are mostly narrow, and name no cell twice', () => {
    const sizes = ranges.map(({ cells }) => cells.length).sort((a, b) => a - b);
    expect(sizes[0]).toBe(1);
    expect(sizes[300]).toBeLessThan(mean(sizes) / 2);
    expect(ranges.filter(({ cells }) => new Set(cells).size < cells.length)).toEqual([]);
  });

  it('are compact', () => {
    const reach = ranges.map(({ cells }) => mean(cells.map((cell) => apart(cell, cells[0]))) / Math.sqrt(cells.length));
    expect(Math.max(...reach)).toBeLessThan(2);
  });

  it('lie nearer for neighbours in the tree than for strangers', () => {
    const centres = preorder(tree).flatMap((node) => ranges[node]?.cells[0] ?? []);
    const gap = (offset: number) => mean(centres.map((cell, at) => apart(cell, centres[(at + offset) % 600])));
    expect(gap(1)).toBeLessThan(0.85 * gap(300));
  });
});

it('lists each border once, and gives an inner cell the sum of its borders as perimeter', () => {
  const rows = [...boundaryLines(squareGrid(9))].slice(1).map((line) => line.split(','));
  const borders = rows.filter(([a, b]) => a !== b);
  expect(borders).toHaveLength(12);
  const round = borders.filter((row) => row.includes('r2c2')).map((row) => Number(row[2]));
  expect(4 * mean(round)).toBeCloseTo(Number(rows.find(([a, b]) => a === 'r2c2' && b === a)![2]), 6);
});

it('makes webs with cycles and cannibals in which every taxon can be fed', () => {
  const random = seededRandom(4);
  const tree = randomTree(random, 200);
  const links = randomWeb(random, tree);
  const diets = new Map(tree.taxa.map((taxon) => [taxon, links.filter(({ predator }) => predator === taxon)]));
  const eats = (predator: string, prey: string) => diets.get(predator)!.some((link) => link.prey === prey);
  expect(links.some(({ predator, prey }) => predator === prey)).toBe(true);
  expect(links.some(({ predator, prey }) => predator !== prey && eats(prey, predator))).toBe(true);

  const fed = new Set(tree.taxa.filter((taxon) => diets.get(taxon)!.length === 0));
  expect(fed.size).toBe(8);
  for (const prey of fed) for (const link of links) if (link.prey === prey) fed.add(link.predator);
  expect(fed.size).toBe(200);
});

it('gives the same data for the same seed only', () => {
  const text = (seed: number) =>
    Object.values(areaDataset({ seed, taxa: 20, areas: 30, trees: 3 })).flatMap((lines) => [...lines]);
  expect(text(1)).toEqual(text(1));
  expect(text(1)).not.toEqual(text(2));
});
