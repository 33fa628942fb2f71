import { computed } from '@preact/signals';
import type { Dataset, Point, Request } from 'splitdiv/internal/explore';
import { axesOf, percentageOf } from './axes.js';
import { chosenAim, chosenPoint, isConnected, locks, type Aim, type Lock } from './choices.js';
import { currentStudy, study, type Study } from './study.js';

/** What a solve is asked, and of which data. */
export interface Question {
  readonly study: Study;
  readonly request: Request;
  /** Equal for equal requests. */
  readonly key: string;
}

export const hasBorders = ({ boundary, geography }: Dataset): boolean => Boolean(boundary ?? geography?.shapes);

function aimsOf(dataset: Dataset): Aim[] {
  if (dataset.kind === 'marxan') return dataset.measure === 'richness' ? ['blm'] : ['blm', 'target'];
  const hasCosts = dataset.costs.some((cost) => cost !== 1);
  return hasCosts ? ['budget', 'size', 'target'] : ['size', 'target'];
}

/** The sliders and where they stand. */
export const goal = computed(() => {
  if (!study.value) return undefined;
  const { dataset } = study.value;
  const [aims, axes] = [aimsOf(dataset), axesOfStudy.value as ReturnType<typeof axesOf>];
  const aim = aims.find((one) => one === chosenAim.value) ?? aims[0];
  const others = [
    ...(hasBorders(dataset) && aim !== 'size' && aim !== 'blm' ? (['blm'] as const) : []),
    ...(dataset.foodWebs.length > 0 ? (['diet'] as const) : []),
  ];
  const point: Point = Object.fromEntries(
    [aim, ...others].map((one) => [one, chosenPoint.value[one] ?? axes[one].usual]),
  );
  return { aims, aim, axes, others, point };
});

const axesOfStudy = computed(() => study.value && axesOf(study.value.dataset));

/** The locks on units that this data has. */
export const lockLists = computed(() => {
  const units = new Set(locks.value.size > 0 ? study.value?.dataset.units : []);
  const named = (wanted: Lock): string[] | undefined => {
    const names = [...locks.value].flatMap(([name, lock]) => (lock === wanted && units.has(name) ? name : []));
    return names.length > 0 ? names.sort() : undefined;
  };
  return { lockIn: named('lockIn'), lockOut: named('lockOut') };
});

/** The locks that were set on earlier data, and name nothing in this. */
export const idleLocks = computed(() => {
  const used = new Set(Object.values(lockLists.value).flat());
  return [...locks.value.keys()].filter((name) => !used.has(name));
});

/** The question that the controls ask, with another point or other locks if they are given. */
export function questionAt(changes: Point = {}, lists: object = lockLists.value): Question | undefined {
  const study = currentStudy.value;
  if (!study || !goal.value) return undefined;
  const { target, diet, blm, ...limits } = { ...goal.value.point, ...changes };
  const { boundary, marxan } = study.dataset;
  const asked = {
    ...limits,
    target: target === undefined ? undefined : `${percentageOf(target)}%`,
    diet: diet ? `${percentageOf(diet)}%` : undefined,
    blm: boundary && (blm || marxan || study.request.boundary) ? blm : undefined,
    connected: (boundary && isConnected.value) || undefined,
    ...lists,
  };
  return { study, request: { ...study.request, ...asked }, key: JSON.stringify(asked) };
}

/** The same object for as long as it asks the same, so that effects on it do not start again. */
export function steady(compute: () => Question | undefined) {
  let last: Question | undefined;
  return computed(() => {
    const next = compute();
    return next?.study === last?.study && next?.key === last?.key ? last : (last = next);
  });
}

export const question = steady(questionAt);
