import { run, score, selectAreas, selectTaxa, type Result } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../core/dist/util/random.js';
import { landscape, subsetsOf } from './support.js';

/** Two seasons of random links, with cycles and cannibals. It judges selections on the links themselves. */
function seasonalWeb(seed: number) {
  const { taxa, options, pd } = landscape(seed, 6);
  const random = seededRandom(seed + 100);
  const nodes = [...taxa, 'krill', 'Detritus'];
  const freeFood = seed % 2 ? ['Detritus'] : ['Detritus', 't0'];
  const always = [...freeFood, 'Import'];
  const links = ['wet', 'dry'].flatMap((season) =>
    nodes.flatMap((predator) =>
      [...nodes, 'Import']
        .filter((prey) => random() < 0.22 || (predator === 't1' && (prey === 'Detritus' || prey === 'krill')))
        .map((prey) => ({ predator, prey, season, weight: 1 + Math.floor(random() * 4) })),
    ),
  );
  const isViable = (chosen: readonly string[], diet: number, outside: number) =>
    ['wet', 'dry'].every((season) => {
      const meals = (taxon: string) =>
        links.filter((one) => one.season === season && one.predator === taxon && one.prey !== taxon);
      const needsNoPrey = (taxon: string) => outside > 0 || meals(taxon).every(({ prey }) => prey === 'Import');
      // Import starts a food chain only when a share of the diet is asked for.
      const fed = new Set([...(diet > 0 ? always : freeFood), ...chosen.filter(needsNoPrey)]);
      for (let round = 0; round < chosen.length; round++)
        for (const taxon of chosen) if (meals(taxon).some(({ prey }) => fed.has(prey))) fed.add(taxon);
      return chosen.every((taxon) => {
        const weigh = (some: typeof links) => some.reduce((sum, { weight }) => sum + weight, 0);
        const there = meals(taxon).filter(({ prey }) => always.includes(prey) || chosen.includes(prey));
        if (meals(taxon).length === 0) return true;
        const hasChain = needsNoPrey(taxon) || there.some(({ prey }) => fed.has(prey));
        return hasChain && outside + ((1 - outside) * weigh(there)) / weigh(meals(taxon)) >= diet - 1e-9;
      });
    });
  return {
    inputs: { tree: options.tree, foodWeb: links, freeFood },
    choices: [...taxa, 'krill'],
    isViable,
    diversity: (chosen: readonly string[]) => pd(chosen.filter((taxon) => taxon !== 'krill')),
  };
}

describe('free food', () => {
  it.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])('agrees with brute force on web %i', async (seed) => {
    const { inputs, choices, isViable, diversity } = seasonalWeb(seed);
    const outsideFood = seed % 3 === 0 ? 0.2 : 0;
    const range = (await run({
      kind: 'taxa',
      ...inputs,
      outsideFood,
      size: [2, 3, 5],
      diet: [0, 0.5, 0.8],
      jobs: 1,
    })) as { results: readonly Result[] };
    expect(range.results).toHaveLength(9);
    for (const { point, status, objective, selected } of range.results) {
      const valid = subsetsOf(choices).filter(
        (some) => some.length <= point.size! && isViable(some, point.diet!, outsideFood),
      );
      expect([status, objective]).toEqual(['optimal', Math.max(...valid.map(diversity))]);
      expect(isViable(selected, point.diet!, outsideFood)).toBe(true);
    }
    for (const selection of subsetsOf(choices).filter((_, at) => at % 23 === seed)) {
      const { viable } = await score({ ...inputs, outsideFood, selection: [...selection, 'Detritus'], diet: 0.5 });
      expect(viable).toBe(isViable(selection, 0.5, outsideFood));
    }
  });
});

describe('an empty selection says why', () => {
  const tree = { text: '((a:1,b:2):3,c:4);' };
  const foodWeb = { text: 'predator,prey\na,mud\nb,mud\nc,mud' };
  const costs = { text: 'taxon,cost\na,2\nb,3\nc,4' };

  it.each([
    [
      { foodWeb, size: 2 },
      /Feeding every chosen predator while keeping 2 of .* takes at least 3 taxa, and the size is 2/,
    ],
    [{ foodWeb, size: 3, exclude: ['mud'] }, /Whatever the size or budget/],
    [{ costs, budget: 1 }, /buys nothing: the cheapest choice costs 2/],
    [{ costs, budget: 0 }, /buys nothing/],
    [{ size: 2, exclude: ['a', 'b', 'c'] }, /everything is excluded/],
    [{ target: 0 }, /met without choosing anything/],
  ])('for %j', async (options, why) => {
    const { selected, warnings } = await selectTaxa({ tree, ...options });
    expect([selected, warnings.at(-1)]).toEqual([[], expect.stringMatching(why)]);
  });

  it('when the boundary uses up the budget', async () => {
    const { options, files } = landscape(1);
    const { selected, warnings } = await selectAreas({
      ...options,
      boundary: { text: files['borders.csv'] },
      blm: 10,
      budget: 8,
    });
    expect([selected, warnings.at(-1)]).toEqual([[], expect.stringMatching(/costs at least 4\d, and the budget is 8/)]);
  });
});
