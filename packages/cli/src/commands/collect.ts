import type { Command } from 'commander';
import { OPTION_GROUPS } from 'splitdiv/internal/options';
import { addOption } from '../flags/options.js';
import { statusLines } from '../print/status.js';
import { EXIT } from '../terminal/exit-codes.js';
import { show } from './answer.js';
import { addSlurmOptions, partFlags, runAndPrint, submitAndTell } from './scenarios.js';
import { runCommand } from './status.js';

export function registerCollect(program: Command): void {
  const command = runCommand(program, 'collect', 'merge the points of a run into what a local run gives');
  addOption(command, 'csvGuard', OPTION_GROUPS.Output.csvGuard);
  command.optionsGroup('Slurm:').option('--resubmit', 'submit the missing points again, with the options used last');
  addSlurmOptions(command);
  command.action(async (place: string, { outDir, csvGuard }: { outDir?: string; csvGuard: boolean }) => {
    const { slurm } = partFlags(command, 'resubmit');
    const { lastSlurmOptions, reopenRun, statusOf } = await import('splitdiv/internal/studies');
    const scenario = await reopenRun(place, csvGuard ? { outDir } : { outDir, csvGuard });
    const status = await statusOf(scenario);
    if (status.complete && !slurm?.dryRun) return runAndPrint(command, scenario);
    if (slurm) await submitAndTell(command, scenario, { ...(await lastSlurmOptions(scenario)), ...slurm });
    else show(command, status, () => statusLines(status, { withSelections: true }));
    process.exitCode = status.complete ? EXIT.done : EXIT.unknown;
  });
}
