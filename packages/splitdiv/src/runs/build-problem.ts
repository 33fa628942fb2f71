import type { FoodWeb } from '@splitdiv/core/internal/constraints/food-web';
import type { Constraint } from '@splitdiv/core/internal/constraints/index';
import { splitsFromTrees } from '@splitdiv/core/internal/diversity/from-trees';
import { diversityOf } from '@splitdiv/core/internal/diversity/score';
import type { SplitSystem } from '@splitdiv/core/internal/diversity/split-system';
import { withTaxonWeights } from '@splitdiv/core/internal/diversity/taxon-weights';
import { InputError } from '@splitdiv/core/internal/errors';
import { occurringTaxa, totalDiversity } from '@splitdiv/core/internal/problem/measures';
import type { Goal, Problem } from '@splitdiv/core/internal/problem/problem';
import type { Point } from '@splitdiv/core/internal/result/result';
import type { Dataset } from '../inputs/dataset.js';
import { findGroup } from '../inputs/groups.js';
import { listNames, quoted } from '../inputs/wording.js';
import { parseCount, parseShare } from '../options/amounts.js';
import { listOf } from '../options/spec.js';
import type { Settings } from './settings.js';

const splitsByTree = new WeakMap<Dataset['trees'], readonly SplitSystem[]>();

/** The splits of each input tree on its own, with any taxon weights. */
export function treeSystems({ trees, taxa, rooted, taxonWeights }: Dataset): readonly SplitSystem[] {
  const systems =
    splitsByTree.get(trees) ??
    trees
      .map((tree) => splitsFromTrees({ taxa, trees: [tree] }, rooted))
      .map((splits) => (taxonWeights ? withTaxonWeights(splits, taxonWeights) : splits));
  splitsByTree.set(trees, systems);
  return systems;
}

function goalOf(dataset: Dataset, { size, budget, target }: Point, { worstCase }: Settings): Goal {
  if (worstCase) {
    const systems = treeSystems(dataset);
    const occurring = occurringTaxa(dataset);
    return { kind: 'worst-case', size, budget, systems, totals: systems.map((one) => diversityOf(one, occurring)) };
  }
  if (target === undefined && (size !== undefined || budget !== undefined))
    return { kind: 'most-diversity', size, budget };
  return { kind: 'least-cost', size, budget, diversity: target ? target * totalDiversity(dataset) : 0 };
}

/** One constraint a season, with each predator's threshold at this point. */
export function foodWebsAt({ foodWebs, diets, taxa }: Dataset, { diet = 0 }: Point): FoodWeb[] {
  if (foodWebs.length === 0) return [];
  const thresholds = diets?.map((own) => (Number.isNaN(own) ? diet : own)) ?? new Float64Array(taxa.length).fill(diet);
  return foodWebs.map(({ name, web, outsideFood, importers }) => {
    return {
      kind: 'food-web',
      web,
      thresholds,
      outsideFood,
      importers,
      season: foodWebs.length > 1 ? name : undefined,
    };
  });
}

/** Reads `CR`, `EN:50%` or `VU:10`. A share is rounded up, since it is the least to keep. */
function groupConstraint(wanted: string, groups: ReadonlyMap<string, readonly number[]>): Constraint {
  const colon = findGroup(wanted, groups) ? -1 : wanted.lastIndexOf(':');
  const given = colon < 0 ? wanted : wanted.slice(0, colon);
  const group = findGroup(given, groups);
  if (!group) {
    throw new InputError(
      `--require-group: there is no group ${quoted(given)}. The groups are ${listNames([...groups.keys()])}.`,
    );
  }
  const { name, taxa } = group;
  const count =
    colon < 0 ? taxa.length : parseCount(wanted.slice(colon + 1), taxa.length, '--require-group', Math.ceil);
  if (count > taxa.length) {
    throw new InputError(`--require-group ${wanted} asks for more than the ${taxa.length} taxa of that group.`);
  }
  return { kind: 'required-taxa', label: `group ${name}`, taxa, count };
}

function constraintsOf(dataset: Dataset, point: Point, settings: Settings): Constraint[] {
  const { mutualisms, requiredTaxa, taxonGroups = new Map() } = dataset;
  const share = parseShare(settings.partnerShare ?? 0, '--partner-share');
  const constraints: Constraint[] = [
    ...dataset.constraints,
    ...foodWebsAt(dataset, point),
    ...mutualisms.map(({ name, web }) => ({ kind: 'mutualism', name, web, share }) as const),
    ...listOf(settings.requireGroup).map((wanted) => groupConstraint(wanted, taxonGroups)),
  ];
  if (requiredTaxa.length > 0) {
    constraints.push({
      kind: 'required-taxa',
      label: 'the required taxa',
      taxa: requiredTaxa,
      count: requiredTaxa.length,
    });
  }
  if (settings.connected) constraints.push({ kind: 'connected' });
  return constraints;
}

/** The problem at one point. `alsoIncluded` are units that must be chosen beside those of `include`. */
export function buildProblem(
  dataset: Dataset,
  point: Point,
  settings: Settings,
  alsoIncluded: readonly number[] = [],
): Problem {
  const { units, taxa, holdings, minimumAmounts, splits, costs, boundary, excluded } = dataset;
  return {
    units,
    taxa,
    holdings,
    minimumAmounts,
    splits,
    costs,
    boundary,
    blm: point.blm ?? 0,
    goal: goalOf(dataset, point, settings),
    included: [...new Set([...dataset.included, ...alsoIncluded])],
    excluded,
    constraints: constraintsOf(dataset, point, settings),
  };
}
