import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';

/** The full path of a program, given as a path or as a name to look for on the PATH. */
export function findProgram(name: string): string | undefined {
  const folders = basename(name) === name ? (process.env.PATH ?? '').split(delimiter).filter(Boolean) : ['.'];
  const endings = process.platform === 'win32' ? ['.exe', ''] : [''];
  return folders.flatMap((folder) => endings.map((ending) => resolve(folder, name + ending))).find(isProgram);
}

/** A path that the user gave must be right: passing on to another solver would hide the mistake. */
export function findSolverProgram(name: string, variable: string, path?: string): string | undefined {
  const given = path ?? (process.env[variable] || undefined);
  if (given === undefined) return findProgram(name);
  const found = findProgram(given);
  if (found) return found;
  const source = path === undefined ? variable : 'The solver path';
  throw new InputError(`${source} is "${given}", which is not a program. Give the path of ${name}, or leave it unset.`);
}

function isProgram(path: string): boolean {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
