import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';
import type { Adapter, Claim, Control, Task } from '../contract/adapter.js';

/** The full path of a program, given as a path or as a name to look for on the PATH. */
export function findProgram(name: string): string | undefined {
  const folders = basename(name) === name ? (process.env.PATH ?? '').split(delimiter).filter(Boolean) : ['.'];
  const endings = process.platform === 'win32' ? ['.exe', ''] : [''];
  return folders.flatMap((folder) => endings.map((ending) => resolve(folder, name + ending))).find(isProgram);
}

type RunProgram = (program: string, task: Task, control: Control) => Promise<Claim>;

/** An adapter's `locate`, for a program whose path the environment `variable` may give. */
export function asProgram(name: string, variable: string, installing: string, run: RunProgram): Adapter['locate'] {
  return (path) => {
    const program = findSolverProgram(name, variable, path);
    if (program) return { location: program, run: (task, control) => run(program, task, control) };
    return { missing: `Install it with ${installing}, or set ${variable} to its path.` };
  };
}

/** A path that the user gave must be right: passing on to another solver would hide the mistake. */
function findSolverProgram(name: string, variable: string, path?: string): string | undefined {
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
