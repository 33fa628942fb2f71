import { computed, effect, signal } from '@preact/signals';
import { cladeAt, subjectOf, unitsHolding, viewOf } from '@splitdiv/report/internal/views';
import { comparisonOf, drawingData, withLocks } from 'splitdiv/internal/explore';
import { question } from './goal.js';
import { plan, type Plan } from './plan.js';

export interface Pin extends Plan {
  /** In the words of the controls. */
  readonly measure: string;
}

export const pins = signal<readonly Pin[]>([]);
export const wantsComparison = signal(false);
export const isComparing = computed(() => wantsComparison.value && pins.value.length === 2);

/** What the figures show: the latest plan, or the two that are pinned. */
export const shown = computed(() => {
  const [first, second] = pins.value;
  const from = isComparing.value ? second : plan.value;
  if (!from) return undefined;
  const document = isComparing.value ? comparisonOf(first.result, second.result) : from.result;
  const { dataset, backdrop } = from.study;
  const data = { ...drawingData(withLocks(dataset, document.settings), document), backdrop: backdrop.value };
  return { dataset, document, view: viewOf(document, data) };
});

export const shownDataset = computed(() => shown.value?.dataset);

/** The tree that is drawn. It depends on the data alone. */
export const shownTree = computed(() => shownDataset.value && subjectOf((shown.peek() as Shown).view)?.tree);

export type Shown = NonNullable<typeof shown.value>;

/** The unit under the pointer or the keyboard's focus. */
export const pointedUnit = signal<number>();
export const pickedNode = signal<number>();

/** The branch that the user has picked, and the units where it lives. */
export const picked = computed(() => {
  const [tree, node, dataset] = [shownTree.value, pickedNode.value, shownDataset.value];
  if (!tree || !dataset || node === undefined || node >= tree.parent.length) return undefined;
  const clade = cladeAt(tree, node);
  return { ...clade, units: unitsHolding(dataset, clade.taxa) };
});

export function keepShowing(): void {
  effect(() => void (question.value, (wantsComparison.value = false)));
  effect(() => void (shownDataset.value, (pickedNode.value = pointedUnit.value = undefined)));
}
