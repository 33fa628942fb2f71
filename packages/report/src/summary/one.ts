import type { Result, Score } from '@splitdiv/core/internal/result';
import { hasSelection } from '../view/view.js';
import { conditionsText } from '../words/conditions.js';
import { goalText, isWorstCase } from '../words/goal.js';
import { number, share } from '../words/numbers.js';
import {
  countedUnits,
  isMet,
  measureName,
  measuresDiversity,
  sentences,
  shareKept,
  someNames,
} from '../words/terms.js';
import { scoreVerdict, solutionVerdict, type Fact, type Summary } from '../words/verdict.js';

type Single = Result | Score;

function headlineOf(one: Single): string {
  const { selected, unitCount, features = [] } = one;
  const which = `${number(selected.length)} of ${countedUnits(unitCount, one)}`;
  const met = features.filter(isMet).length;
  const gain = measuresDiversity(one)
    ? `keeps ${share(shareKept(one))} of the ${measureName(one)}`
    : `meets ${met === features.length ? 'every target' : `${met} of ${features.length} targets`}`;
  return `Protecting ${which} ${gain}${isWorstCase(one) ? ` on average, and ${share(one.objective)} on the worst tree` : ''}`;
}

function costNote(one: Single): string {
  const { blm = 0, budget } = 'point' in one ? one.point : {};
  const boundary =
    typeof one.boundaryLength === 'number' &&
    `${blm > 0 ? 'including' : 'with'} a boundary of ${number(one.boundaryLength)}${blm > 0 ? ` × ${number(blm)}` : ''}`;
  const hasCosts = one.kind === 'marxan' || one.cost !== one.selected.length || one.settings.costs !== undefined;
  const parts = [budget !== undefined && `of a budget of ${number(budget)}`, boundary].filter(Boolean);
  return parts.join(', ') || (hasCosts ? 'in the units of the input' : 'counting 1 for each');
}

function factsOf(one: Single): Fact[] {
  const { selected, unitCount, taxaKept, lostTaxa, features, diets } = one;
  const facts: (Fact | false | undefined)[] = [
    { label: 'Protect', value: number(selected.length), note: `of ${countedUnits(unitCount, one)}` },
    isWorstCase(one) && {
      label: 'Worst tree',
      value: share(one.objective),
      note: 'the least kept on any tree, which was maximised',
    },
    measuresDiversity(one) && {
      label: 'Diversity kept',
      value: share(shareKept(one)),
      note: `${number(one.diversity)} of ${number(one.totalDiversity)}`,
    },
    one.kind === 'areas' && {
      label: 'Taxa kept',
      value: number(taxaKept),
      note: `of ${number(taxaKept + lostTaxa.length)}; ${number(lostTaxa.length)} lost`,
    },
    features && {
      label: 'Targets met',
      value: number(features.filter(isMet).length),
      note: `of ${number(features.length)}`,
    },
    !!diets?.length && {
      label: 'Lowest diet kept',
      value: share(diets.reduce((lowest, { kept }) => Math.min(lowest, kept), 1)),
      note: 'among the chosen predators',
    },
    { label: 'Cost', value: number(one.cost), note: costNote(one) },
  ];
  return facts.filter((fact) => !!fact);
}

export function selectionSummary(one: Single): Summary {
  const solved = one.format === 'splitdiv-result';
  const verdict = solved ? solutionVerdict(one) : scoreVerdict(one);
  const aim = solved ? [sentences(`The aim was ${goalText(one, one.goal, one.point)}.`, conditionsText(one, one))] : [];
  if (!hasSelection(one)) {
    const headline =
      solved && one.status === 'infeasible' ? 'No selection meets every condition' : 'No selection was found';
    return { headline, facts: [], verdict, details: aim };
  }
  const names = one.selected.length > 0 ? [`Chosen: ${someNames(one.selected)}.`] : [];
  return { headline: headlineOf(one), facts: factsOf(one), verdict, details: [[...aim, ...names].join(' ')] };
}
