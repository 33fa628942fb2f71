import type { Command } from 'commander';
import { OPTION_GROUPS } from 'splitdiv/internal/options';
import { addOption } from '../flags/options.js';
import { EXIT } from '../terminal/exit-codes.js';
import { addSlurmOptions, partFlags, runAndPrint, submitAndTell } from './scenarios.js';
import { printStatus, runCommand } from './status.js';

export function registerCollect(program: Command): void {
  const command = runCommand(program, 'collect', 'merge the points of a run into what a local run gives');
  addOption(command, 'csvGuard', OPTION_GROUPS.Output.csvGuard);
  command.optionsGroup('Slurm:').option('--resubmit', 'submit the missing points again, with the options used last');
  addSlurmOptions(command);
  command.action(async (place: string, { outDir, csvGuard }: { outDir?: string; csvGuard: boolean }) => {
    const { slurm } = partFlags(command, 'resubmit');
    const { lastSlurmOptions, reopenRun, statusOf, withCsvOptions } = await import('splitdiv/internal/studies');
    const scenario = withCsvOptions(await reopenRun(place, outDir), csvGuard ? {} : { csvGuard });
    const status = await statusOf(scenario);
    if (status.complete && !slurm?.dryRun) return runAndPrint(command, scenario);
    if (slurm) await submitAndTell(command, scenario, { ...(await lastSlurmOptions(scenario)), ...slurm });
    else printStatus(command, status);
    process.exitCode = status.complete ? EXIT.done : EXIT.unknown;
  });
}
