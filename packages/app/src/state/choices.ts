import { signal } from '@preact/signals';
import type { Point } from 'splitdiv/internal/explore';

/** What the main slider sets. A Marxan project has its own targets, which leaves the boundary weight. */
export type Aim = 'size' | 'budget' | 'target' | 'blm';
export type Lock = 'lockIn' | 'lockOut';

// What the user has chosen. `goal.ts` fills in the rest from the data.
export const screen = signal<'data' | 'plan'>('data');
export const chosenAim = signal<Aim>();
export const chosenPoint = signal<Point>({});
export const isConnected = signal(false);
/** By the name of a unit. */
export const locks = signal<ReadonlyMap<string, Lock>>(new Map());

export function setLock(name: string, lock: Lock | undefined): void {
  const changed = new Map(locks.value);
  if (lock) changed.set(name, lock);
  else changed.delete(name);
  locks.value = changed;
}
