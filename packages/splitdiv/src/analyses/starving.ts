import { diversityOfSelection, foodWebsAt, starvingTaxa, survivors } from '@splitdiv/core/internal/problem';
import type { Comparison, Point } from '@splitdiv/core/internal/result';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { selectedNames, selectionOf } from '../problems/describe.js';

/** A taxon that starves in one season is missing as prey in the others too. */
export function starvation(
  dataset: Dataset,
  point: Point,
  sides: Pick<Comparison, 'first' | 'second'>,
): Pick<Comparison, 'starving' | 'survivingDiversity'> {
  const webs = foodWebsAt(dataset, point);
  if (webs.length === 0) return {};
  const [first, second] = [sides.first, sides.second].map(({ selected }) => {
    const chosen = selectionOf(dataset, selected);
    const alive = survivors(chosen, (left) => webs.flatMap((web) => starvingTaxa(web, left)));
    const dead = chosen.map((mark, taxon) => mark - alive[taxon]);
    return { names: selectedNames(dataset, dead), diversity: diversityOfSelection(dataset, alive) };
  });
  return {
    starving: { first: first.names, second: second.names },
    survivingDiversity: { first: first.diversity, second: second.diversity },
  };
}
