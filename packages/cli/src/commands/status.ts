import type { Command } from 'commander';
import { addJsonOption, addOption } from '../flags/options.js';
import { statusLines } from '../print/status.js';
import { show } from './answer.js';

/** A command on a run that was started earlier. */
export function runCommand(program: Command, name: string, description: string): Command {
  const command = program.command(name).description(description).argument('<run>', "the run's folder, or its scenario");
  addOption(command, 'outDir', {
    type: 'folder',
    help: "the run's folder, when the scenario is named and states none",
  });
  return addJsonOption(command);
}

export function registerStatus(program: Command): void {
  const command = runCommand(program, 'status', 'show how far the run in an --out-dir has come');
  command.action(async (place: string, { outDir }: { outDir?: string }) => {
    const { reopenAnyRun, statusOf } = await import('splitdiv/internal/studies');
    show(command, await statusOf(await reopenAnyRun(place, outDir)), statusLines);
  });
}
