import type { Command } from 'commander';
import type { SolverListing } from 'splitdiv';
import { counted } from 'splitdiv/internal/options';
import { addJsonOption } from '../flags/options.js';
import { bullets, paragraphs, section, table } from '../print/text.js';
import { show } from './answer.js';

export function registerSolvers(program: Command): void {
  const command = program.command('solvers').description('list the solvers found, and how to install the others');
  addJsonOption(command).action(async () => {
    const { surveySolvers } = await import('splitdiv/internal/commands');
    show(command, await surveySolvers(), (it) => paragraphs(found(it.solvers), missing(it.solvers), summary(it)));
  });
}

function found(solvers: readonly SolverListing[]): string[] {
  const rows = solvers.filter(({ available }) => available).map((it) => [it.name, it.description, it.location ?? '']);
  return section('Available', table(rows));
}

function missing(solvers: readonly SolverListing[]): string[] {
  const remarks = solvers.filter(({ available }) => !available).map((it) => `${it.name}: ${it.missing}`);
  return section('Not available', bullets(remarks));
}

function summary({ auto, cores }: { auto: string | null; cores: number }): string[] {
  const choice = auto ? `The default is ${auto}.` : 'The default cannot be used until the fault above is mended.';
  return [`${choice} Choose another with --solver NAME. This process may use ${counted(cores, 'core')}.`];
}
