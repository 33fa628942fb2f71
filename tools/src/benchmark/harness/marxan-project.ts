import { seededRandom } from '@splitdiv/core/internal/util';
import { randomCosts, randomRanges, randomTree, squareGrid, tableLines } from 'splitdiv/internal/simulate';
import type { Files } from 'splitdiv/internal/simulate/write';

const NAMES = ['PUNAME pu.dat', 'SPECNAME spec.dat', 'PUVSPRNAME puvspr.dat', 'BOUNDNAME bound.dat'];

/** A simulated project on a square grid, with a target of 30% for each feature. */
export function marxanProject(units: number, features: number): Files {
  const random = seededRandom(1);
  const grid = squareGrid(units);
  const ranges = randomRanges(random, randomTree(random, features), grid);
  const ids = (items: readonly unknown[]): number[] => items.map((_, index) => index + 1);
  const amounts = ranges.flatMap(({ cells, abundances }, feature) =>
    cells.map((cell, at) => [feature + 1, cell + 1, abundances[at]].join()),
  );
  const borders = grid.neighbours.flatMap((others, cell) =>
    others.filter((other) => other > cell).map((other) => [cell + 1, other + 1, 1].join()),
  );
  return {
    'input.dat': ['BLM 20', 'INPUTDIR input', ...NAMES],
    'input/pu.dat': tableLines({ id: ids(grid.cells), cost: randomCosts(random, grid) }),
    'input/spec.dat': tableLines({ id: ids(ranges), prop: ranges.map(() => 0.3) }),
    'input/puvspr.dat': ['species,pu,amount', ...amounts],
    'input/bound.dat': ['id1,id2,boundary', ...borders],
  };
}
