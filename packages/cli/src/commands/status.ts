import type { Command } from 'commander';
import type { RunStatus } from 'splitdiv/internal/studies';
import { addJsonOption, addOption, type Flags } from '../flags/options.js';
import { statusLines } from '../print/status.js';
import { printJson, printLines, printRemarks } from '../terminal/output.js';

/** A command on a run that was started earlier. */
export function runCommand(program: Command, name: string, description: string): Command {
  const command = program.command(name).description(description).argument('<run>', "the run's folder, or its scenario");
  addOption(command, 'outDir', {
    type: 'folder',
    help: "the run's folder, when the scenario is named and states none",
  });
  return addJsonOption(command);
}

export function printStatus(command: Command, status: RunStatus): void {
  printRemarks(status);
  if (command.opts<Flags>().json) printJson(status);
  else printLines(statusLines(status));
}

export function registerStatus(program: Command): void {
  const command = runCommand(program, 'status', 'show how far a run of a scenario has come');
  command.action(async (place: string, { outDir }: { outDir?: string }) => {
    const { reopenRun, statusOf } = await import('splitdiv/internal/studies');
    printStatus(command, await statusOf(await reopenRun(place, outDir)));
  });
}
