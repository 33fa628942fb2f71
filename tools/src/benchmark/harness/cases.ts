import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { flagOf } from '@splitdiv/readers/internal/options';
import type { Request } from 'splitdiv';
import { simulatedSuite } from 'splitdiv/internal/bench';
import { InputError } from 'splitdiv/internal/options';
import { writeFiles } from 'splitdiv/internal/simulate/write';
import { marxanProject } from './marxan-project.js';
import type { Case, Context } from './section.js';

interface ListedCase extends Pick<Case, 'name' | 'plainModelSeconds'> {
  readonly group: string;
  readonly args: string;
  readonly expect: { readonly objective?: number };
}

/** For a request whose options each have one value. */
export const argsOf = ({ kind, ...options }: Request): string[] => [
  kind,
  ...Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [flagOf(name), String(value)])),
];

export function listedCases(folder: string, groups: readonly string[]): Case[] {
  const file = join(folder, 'acceptance', 'cases.json');
  try {
    return (JSON.parse(readFileSync(file, 'utf8')) as ListedCase[])
      .filter(({ group }) => groups.includes(group))
      .map(({ name, args, expect, plainModelSeconds }) => {
        return { name, args: args.split(' '), cwd: join(folder, 'data'), optimum: expect.objective, plainModelSeconds };
      });
  } catch (error) {
    throw new InputError(`the cases cannot be read (${(error as Error).message}). Check --cases.`, { file });
  }
}

/** The `solve` and `hard` cases, or else the built-in suite at a larger size. */
export function solvingCases({ cases, quick, scratch }: Context): Case[] {
  if (cases !== undefined) return listedCases(cases, ['solve', 'hard']);
  const suite = simulatedSuite(scratch, { seed: 1, scale: quick ? 0.2 : 3 });
  return suite.slice(quick ? -2 : 0).map(({ name, request }) => ({ name, args: argsOf(request) }));
}

/** Each project in the data folder, or else simulated ones. */
export function marxanCases({ cases, quick, scratch }: Context): Case[] {
  if (cases === undefined) {
    return (quick ? [25] : [500, 5000]).map((units) => {
      const name = `simulated-${units}-units`;
      writeFiles(join(scratch, name), marxanProject(units, quick ? 5 : 50));
      return { name, args: ['marxan', join(scratch, name, 'input.dat')] };
    });
  }
  const cwd = join(cases, 'data');
  const listed = listedCases(cases, ['marxan']);
  const projects = readdirSync(cwd, { recursive: true, encoding: 'utf8' }).map((path) => path.replaceAll('\\', '/'));
  return projects
    .filter((path) => /^[^/]+\/input[^/]*\.dat$/.test(path))
    .sort()
    .map((path) => {
      const optimum = listed.find(({ args }) => args.includes(path))?.optimum;
      return { name: path.replace('/input.dat', ''), args: ['marxan', path], cwd, optimum };
    });
}

/** The least cost of 95%, with boundaries, in the folder of an `areaDataset`. */
export const BOUNDARY_ARGS = argsOf({
  kind: 'areas',
  tree: 'trees.nwk',
  occurrences: 'occurrences.csv',
  costs: 'areas.csv',
  boundary: 'boundary.csv',
  blm: 2,
  target: '95%',
});
