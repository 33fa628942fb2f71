import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { InputRecord } from '@splitdiv/core/internal/result';
import { listOf } from '@splitdiv/readers/internal/options';
import { hashOfFile } from './disk.js';
import { partOf } from './input-part.js';

/** Where an input is now, or why it cannot be used. */
export type Finding = { readonly path: string } | { readonly fault: string };

/** How many folders above a result are searched, as for results/2024/run.json beside data/. */
const LEVELS_UP = 3;

/** The recorded path, then each ending of it under each folder and the folders above. */
function candidatesFor({ name, path = name }: InputRecord, folders: readonly string[]): Set<string> {
  const parts = path.split(/[\\/]/).filter(Boolean);
  const endings = [name, ...parts.map((_, from) => parts.slice(from).join('/'))];
  const bases = folders.map((folder) => resolve(folder));
  for (let index = 0; index < folders.length * LEVELS_UP; index++) bases.push(dirname(bases[index]));
  return new Set([path, ...[...bases, '.'].flatMap((base) => endings.map((ending) => resolve(base, ending)))]);
}

/** Undefined unless it is an ordinary file that can be read; a pipe might never end. */
async function hashOf(path: string): Promise<string | undefined> {
  const status = await stat(path).catch(() => undefined);
  return status?.isFile() ? hashOfFile(path).catch(() => undefined) : undefined;
}

/** Whether an input is one of the maps in a folder that was given as the occurrences. */
export const liesIn = ({ role, name }: InputRecord, folder: unknown): boolean =>
  role === 'occurrences' && typeof folder === 'string' && name.startsWith(`${folder.replace(/[\\/]+$/, '')}/`);

/** An option's files or folders where they are now, given its inputs as `found`. Side files are found from those. */
export function valueNow(value: unknown, found: readonly InputRecord[]): unknown {
  const paths = listOf(value).map((given) => {
    const inside = found.find((input) => liesIn(input, given))?.path;
    const named = found.find(({ name }) => name === given);
    return inside === undefined ? named && named.path + partOf(named) : dirname(inside);
  });
  const all = paths.includes(undefined) ? found.map(({ path }) => path) : paths;
  return Array.isArray(value) ? all : all[0];
}

export const changed = (name: string): string => `${name} has changed since the result was saved`;

/** Looks for a file with the recorded hash, so that a wrong file of the right name is never taken. */
export async function findInput(input: InputRecord, folders: readonly string[]): Promise<Finding> {
  if (input.path === undefined) return { fault: `${input.name} was not read from a file` };
  let seen = false;
  for (const path of candidatesFor(input, folders)) {
    const hash = await hashOf(path);
    if (hash === input.sha256) return { path };
    seen ||= hash !== undefined;
  }
  return { fault: seen ? changed(input.name) : `${input.name} was not found` };
}
