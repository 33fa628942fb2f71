import { batch, signal } from '@preact/signals';
import { csvText, type FileUse } from 'splitdiv/internal/explore';
import { inWorker, messageOf } from '../worker/start.js';
import type { Blobs } from '../worker/tasks.js';
import { chosenAim, screen } from './choices.js';
import type { Example } from './example-list.js';
import { blobs, uses } from './inputs.js';
import { inspection } from './study.js';

export const ACCEPTED_NAMES = 'accepted-names.csv';

export const isOpening = signal(false);
export const openingFault = signal<string>();

const useOf = (name: string, role: string): FileUse => ({ name, role, paths: [name], files: [name] });

let queue = Promise.resolve();

/** One at a time, so that each builds on the files before it. */
function open(work: () => Promise<void>): void {
  queue = queue.then(async () => {
    [isOpening.value, openingFault.value] = [true, undefined];
    await work().catch((error: unknown) => (openingFault.value = messageOf(error)));
    isOpening.value = false;
  });
}

/** A loose file stands for the only earlier one of its name, even if that came in a folder. */
function placeOf(path: string, earlier: readonly string[]): string {
  const namesakes = path.includes('/') ? [] : earlier.filter((one) => one === path || one.endsWith(`/${path}`));
  return namesakes.length === 1 ? namesakes[0] : path;
}

/** A file takes the place of an earlier one of its name, and keeps its role. */
export function addFiles(added: Promise<Blobs>): void {
  open(async () => {
    const given = [...(await added)];
    const earlier = [...blobs.value.keys()];
    const all = new Map([...blobs.value, ...given.map(([path, blob]) => [placeOf(path, earlier), blob] as const)]);
    const guessed = await inWorker((tasks) => tasks.guess(all, uses.value));
    batch(() => ([blobs.value, uses.value, screen.value] = [all, guessed, 'data']));
  });
}

export function openExample({ folder, files, aim }: Example): void {
  async function fetched(name: string): Promise<[string, Blob]> {
    const response = await fetch(`examples/${folder}/${name}`);
    if (!response.ok) throw new Error(`This copy of the app lacks examples/${folder}/${name}.`);
    return [name, await response.blob()];
  }
  open(async () => {
    const all = new Map(await Promise.all(Object.values(files).map(fetched)));
    const given = Object.entries(files).map(([role, name]) => useOf(name, role));
    batch(() => ([blobs.value, uses.value, chosenAim.value, screen.value] = [all, given, aim, 'plan']));
  });
}

/** Writes the pairs, after any that are in use, as a table of synonyms that a scenario can name. */
export function acceptNames(pairs: readonly (readonly [from: string, to: string])[]): void {
  const rows = [['from', 'to'], ...new Map([...(inspection.value?.synonyms ?? []), ...pairs])];
  const others = uses.value.filter(({ name }) => name !== ACCEPTED_NAMES);
  batch(() => {
    blobs.value = new Map(blobs.value).set(ACCEPTED_NAMES, new Blob([csvText({ rows }, { csvGuard: false })]));
    uses.value = [
      ...others.map((use) => (use.role === 'rename' ? { ...use, role: undefined } : use)),
      useOf(ACCEPTED_NAMES, 'rename'),
    ];
  });
}
