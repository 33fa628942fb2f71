import type { Tree } from '@splitdiv/core/internal/diversity';
import type { Selection } from '@splitdiv/core/internal/problem';
import { marksAt } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';

/** How each count of some tips is best made up: of one taxon, or of two parts. */
type Recipe =
  | { readonly taxon: number }
  | { readonly small: Recipe; readonly large: Recipe; readonly fromSmall: Uint8Array | Int32Array };

interface Part {
  /** The least diversity of j of its tips, for each j up to the size. */
  readonly least: Float64Array;
  readonly recipe: Recipe;
}

function joined(one: Part, other: Part, size: number): Part {
  const [small, large] = one.least.length < other.least.length ? [one, other] : [other, one];
  const least = new Float64Array(Math.min(size + 1, small.least.length + large.least.length - 1)).fill(Infinity);
  // Every join is kept until the end, and most have a small side.
  const fromSmall = new (small.least.length <= 256 ? Uint8Array : Int32Array)(least.length);
  for (let few = 0; few < small.least.length; few++) {
    for (let many = 0; many < large.least.length && few + many <= size; many++) {
      const sum = small.least[few] + large.least[many];
      if (sum >= least[few + many]) continue;
      least[few + many] = sum;
      fromSmall[few + many] = few;
    }
  }
  return { least, recipe: { small: small.recipe, large: large.recipe, fromSmall } };
}

function tipsOf(whole: Recipe, size: number): number[] {
  const taxa: number[] = [];
  const open: [Recipe, number][] = [[whole, size]];
  for (const [recipe, count] of open) {
    if (count === 0) continue;
    if ('taxon' in recipe) taxa.push(recipe.taxon);
    else open.push([recipe.small, recipe.fromSmall[count]], [recipe.large, count - recipe.fromSmall[count]]);
  }
  return taxa;
}

/**
 * The `size` tips of least diversity, among them the included ones, in time tips × size. Whether a branch is kept
 * depends only on how many chosen tips lie below it: some, and in an unrooted tree not all.
 */
export function leastOnTree(
  tree: Tree,
  { taxa, rooted, included, taxonWeights }: Pick<Dataset, 'taxa' | 'rooted' | 'included' | 'taxonWeights'>,
  size: number,
): Selection {
  const isIncluded = marksAt(included, taxa.length);
  const tip = (taxon: number): Part => ({
    least: Float64Array.of(isIncluded[taxon] ? Infinity : 0, taxonWeights?.[taxon] ?? 0),
    recipe: { taxon },
  });
  const below = new Map<number, Part>();
  tree.parent.forEach((parent, node) => {
    const part = below.get(node) ?? tip(tree.taxon[node]);
    below.delete(node);
    const most = Math.min(part.least.length - 1, rooted ? size : size - 1);
    for (let count = 1; count <= most; count++) part.least[count] += tree.length[node];
    const siblings = below.get(parent);
    below.set(parent, siblings ? joined(siblings, part, size) : part);
  });
  return marksAt(tipsOf((below.get(-1) as Part).recipe, size), taxa.length);
}
