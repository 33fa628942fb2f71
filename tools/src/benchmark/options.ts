import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError } from 'splitdiv/internal/options';
import { listedCases } from './harness/cases.js';
import { ROOT, type Section } from './harness/section.js';
import { SECTIONS } from './sections/index.js';

export const USAGE = `Usage: npm run benchmark -- [options]
  --cases FOLDER     real cases: acceptance/cases.json and data/ (default: simulated data)
  --only A,B         some of ${SECTIONS.map(({ name }) => name).join(', ')}
  --match TEXT       only the problems whose name holds this
  --jobs N           how many capped plain runs go at once (default: 1)
  --cap SECONDS      the limit for the plain model and for PDA (default: 150)
  --stand-in FOLDER  holds the gurobi_cl that answers PDA with CBC (default: pda-on-cbc among the cases or in ../shared)
  --results FOLDER   for the raw rows (default: out/benchmark/real, simulated or quick)
  --page FILE        the page to fill (default: docs/performance.md; with --quick, a copy among the results)
  --fresh            measure again what is stored
  --render           fill the page from the stored rows, and measure nothing
  --quick            tiny simulated inputs, to try the benchmark itself`;

export type Options = Readonly<ReturnType<typeof optionsIn>>;

const TEXT = { type: 'string' } as const;
const SWITCH = { type: 'boolean', default: false } as const;
const FLAGS = {
  ...{ cases: TEXT, only: TEXT, match: TEXT, jobs: TEXT, cap: TEXT, 'stand-in': TEXT, results: TEXT, page: TEXT },
  ...{ fresh: SWITCH, render: SWITCH, quick: SWITCH, help: SWITCH },
};

function flagsIn(args: string[]) {
  try {
    return parseArgs({ args, options: FLAGS }).values;
  } catch (error) {
    throw new InputError(`${(error as Error).message}\n${USAGE}`);
  }
}

function countIn(text: string, flag: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InputError(`${flag} takes a whole number from 1, not "${text}".`);
}

function sectionNamed(name: string): Section {
  const section = SECTIONS.find((known) => known.name === name);
  if (section) return section;
  throw new InputError(`There is no section "${name}". Choose from ${SECTIONS.map((one) => one.name).join(', ')}.`);
}

export function optionsIn(args: string[]) {
  const { match, fresh, render, quick, help, ...flags } = flagsIn(args);
  const cases = flags.cases === undefined ? undefined : resolve(flags.cases);
  if (cases !== undefined && quick) throw new InputError('--quick simulates its own data. Leave out --cases.');
  if (cases !== undefined) listedCases(cases, []);
  const results = resolve(flags.results ?? join(ROOT, 'out/benchmark', quick ? 'quick' : cases ? 'real' : 'simulated'));
  // The page to read. Once filled, it is written to `page`.
  const template = flags.page ?? join(ROOT, 'docs/performance.md');
  return {
    ...{ cases, match, fresh, render, quick, help, results, template },
    sections: flags.only?.split(',').map(sectionNamed) ?? SECTIONS,
    jobs: countIn(flags.jobs ?? '1', '--jobs'),
    cap: countIn(flags.cap ?? '150', '--cap'),
    standIn: resolve(flags['stand-in'] ?? join(cases ?? join(ROOT, '../shared'), 'pda-on-cbc')),
    page: quick && flags.page === undefined ? join(results, 'performance.md') : template,
  };
}
