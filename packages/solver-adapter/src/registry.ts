import { InputError } from '@splitdiv/core/internal/util';
import type { Adapter, Located } from './contract/adapter.js';
import type { Solver, SolverListing } from './contract/solver.js';
import { guarded } from './guard/guarded.js';
import { availableCores } from './hosts/cores.js';
import { cbc } from './solvers/cbc.js';
import { glpkJs } from './solvers/glpk-js.js';
import { glpk } from './solvers/glpk.js';
import { highs } from './solvers/highs.js';
import { cbcNative, glpkNative } from './solvers/native.js';
import { RACE, race } from './solvers/race.js';

/** In the order in which they get a core in a race. */
const ADAPTERS: readonly Adapter[] = [cbc, cbcNative, highs, glpk, glpkNative, glpkJs];
const AUTO: readonly Adapter[] = [cbc, glpk, glpkJs];

export interface FindOptions {
  /** The program to run, for `cbc` and `glpk`. */
  readonly path?: string;
}

/** Finds a solver without starting it. `auto` is the first available of cbc, glpk and glpk.js. */
export async function findSolver(name = 'auto', { path }: FindOptions = {}): Promise<Solver> {
  const adapter = ADAPTERS.find((known) => known.name === name);
  if (!adapter && name !== 'auto' && name !== RACE.name) {
    const names = ['auto', ...ADAPTERS.map((known) => known.name), RACE.name];
    throw new InputError(`There is no solver called "${name}". Choose one of ${names.join(', ')}.`);
  }
  if (path !== undefined && !adapter?.takesPath) {
    const programs = ADAPTERS.filter((known) => known.takesPath).map((known) => known.name);
    throw new InputError(`A solver path does not apply to "${name}". Choose the solver ${programs.join(' or ')}.`);
  }
  if (name === RACE.name) return race(await racers());
  return firstAvailable(adapter ? [adapter] : AUTO, path);
}

/** Every solver, with where it is or how to install it. */
export async function listSolvers(): Promise<SolverListing[]> {
  const listings = await Promise.all(ADAPTERS.map(listingOf));
  const names = (await racers()).map((solver) => solver.name);
  return [...listings, { ...RACE, available: names.length > 0, location: names.join(', ') }];
}

async function firstAvailable(adapters: readonly Adapter[], path?: string): Promise<Solver> {
  const reasons: string[] = [];
  for (const adapter of adapters) {
    const located = await adapter.locate(path);
    const mostThreads = adapter.abilities.threads ? availableCores() : 1;
    if ('run' in located) return { ...guarded(adapter, located.run), mostThreads };
    reasons.push(`The solver ${adapter.name} is not available. ${located.missing}`);
  }
  throw new InputError(reasons.join('\n'));
}

async function racers(): Promise<Solver[]> {
  const byFamily = new Map<string, Solver>();
  for (const adapter of ADAPTERS) {
    if (byFamily.has(adapter.family)) continue;
    const located = await locateQuietly(adapter);
    if ('run' in located) byFamily.set(adapter.family, guarded(adapter, located.run));
  }
  return [...byFamily.values()].slice(0, availableCores());
}

async function listingOf(adapter: Adapter): Promise<SolverListing> {
  const { name, description, abilities } = adapter;
  const located = await locateQuietly(adapter);
  return 'run' in located
    ? { name, description, abilities, available: true, location: located.location }
    : { name, description, abilities, available: false, missing: located.missing };
}

/** A wrong path in the environment is an error for a solve, but only a remark in a list. */
async function locateQuietly(adapter: Adapter): Promise<Located> {
  try {
    return await adapter.locate();
  } catch (error) {
    if (error instanceof InputError) return { missing: error.message };
    throw error;
  }
}
