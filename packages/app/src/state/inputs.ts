import { batch, computed, signal } from '@preact/signals';
import { faultOf, kindFor, OPTIONS, optionsFor } from 'splitdiv/internal/explore';
import type { Fault, FileUse, ProblemKind, Request } from 'splitdiv/internal/explore';
import type { Blobs } from '../worker/tasks.js';
import { MEASURES } from './measures.js';

export const blobs = signal<Blobs>(new Map());
export const uses = signal<readonly FileUse[]>([]);

/** The options that the user has set, other than files, the measure and the goal. */
export const settings = signal<Readonly<Record<string, unknown>>>({});

export const chosenKind = signal<ProblemKind>();
export const kind = computed(() => {
  const suggested = kindFor(uses.value);
  return suggested === 'taxa' ? (chosenKind.value ?? suggested) : suggested;
});

export const measures = computed(() => {
  const roles = new Set(uses.value.flatMap(({ role }) => role ?? []));
  return MEASURES.filter(({ isOffered }) => isOffered(kind.value, roles));
});
export const chosenMeasure = signal(MEASURES[0]);
export const measure = computed(() => measures.value.find((one) => one === chosenMeasure.value) ?? MEASURES[0]);
export const percentage = signal(17);

export const isRead = ({ role }: FileUse): boolean => role !== undefined && !measure.value.leavesOut.includes(role);

/** A request with no goal yet. */
export const dataRequest = computed((): { request: Request } | { fault: Fault } => {
  const { leavesOut, options } = measure.value;
  const isIdle = (name: string): boolean => OPTIONS.get(name)?.needs?.every((one) => leavesOut.includes(one)) ?? false;
  const own = Object.entries(settings.value).filter(([name]) => !isIdle(name));
  try {
    const files = optionsFor(uses.value.filter(isRead));
    const request = { kind: kind.value, ...files, ...Object.fromEntries(own), ...options?.(percentage.value) };
    return { request: request as Request };
  } catch (error) {
    return { fault: faultOf(error) };
  }
});

/** Undefined takes an option away. */
export function setOptions(changes: Readonly<Record<string, unknown>>): void {
  const entries = Object.entries({ ...settings.value, ...changes });
  settings.value = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Puts any number of inputs in the place of one, and forgets the files that none uses any more. */
export function replaceUse(old: FileUse, ...others: FileUse[]): void {
  // Or the options, locks and pins of these files would be put on the next.
  if (uses.value.length + others.length === 1) return location.reload();
  batch(() => {
    uses.value = uses.value.flatMap((use) => (use === old ? others : use));
    const used = new Set(uses.value.flatMap(({ files }) => files));
    if (used.size < blobs.value.size) blobs.value = new Map([...blobs.value].filter(([path]) => used.has(path)));
  });
}
