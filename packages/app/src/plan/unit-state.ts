import { computed } from '@preact/signals';
import { locks, setLock, type Lock } from '../state/choices.js';
import { isComparing, shown, shownDataset } from '../state/shown.js';

/** By unit, the locks that the files themselves set, which only they can lift. */
export const fileLocks = computed(() => {
  const { included = [], excluded = [] } = shownDataset.value ?? {};
  const entries = (units: readonly number[], lock: Lock) => units.map((unit) => [unit, lock] as const);
  return new Map([...entries(included, 'lockIn'), ...entries(excluded, 'lockOut')]);
});

export const LOCK_WORDS = { lockIn: 'in', lockOut: 'out' } as const;

export const nameOf = (unit: number): string => shownDataset.value?.units[unit] ?? '';
export const isChosen = (unit: number): boolean =>
  shown.value?.view.choices.some(({ selected }) => selected.has(nameOf(unit))) ?? false;
export const canLock = (unit: number): boolean => !isComparing.value && !fileLocks.value.has(unit);

/** A click asks “what if it were otherwise?”, and with Shift it keeps the unit as it is. A second click takes it back. */
export const lockAfterClick = (unit: number, withShift = false): Lock | undefined =>
  locks.value.has(nameOf(unit)) ? undefined : isChosen(unit) === withShift ? 'lockIn' : 'lockOut';

export function clickUnit(unit: number, withShift: boolean): void {
  if (canLock(unit)) setLock(nameOf(unit), lockAfterClick(unit, withShift));
}
