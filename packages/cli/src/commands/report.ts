import type { Command } from 'commander';
import type { ReportOptions } from 'splitdiv';
import { namesStandardInput, OPTION_GROUPS } from 'splitdiv/internal/options';
import { examples } from '../flags/help.js';
import { addJsonOption, addOption, givenOptions } from '../flags/options.js';
import { printRemarks } from '../terminal/output.js';
import { show } from './answer.js';

const EXAMPLES = examples('report result.json', 'report result.json --out meeting.html --figures figures');

const NOTES = `
The inputs are read again and checked against their recorded hashes. Whatever needs a missing or changed one is
left out, and the page says so.`;

export function registerReport(program: Command): void {
  const command = program
    .command('report')
    .description('write the HTML report or the SVG figures of a saved result')
    .argument('<result.json>', 'a result saved with --out')
    .option(
      '--out, --report <file>',
      'the page to write (default: beside the result, unless only figures are asked for)',
    );
  addOption(command, 'figures', OPTION_GROUPS.Output.figures);
  addJsonOption(command)
    .addHelpText('before', EXAMPLES)
    .addHelpText('after', NOTES)
    .action(async (result: string) => {
      const given = givenOptions(command) as ReportOptions;
      const stem = namesStandardInput(result) ? 'report' : result.replace(/\.json(\.gz)?$/i, '');
      const options = Object.keys(given).length > 0 ? given : { report: `${stem}.html` };
      const { report } = await import('splitdiv');
      const written = await report(result, options);
      printRemarks({ warnings: written.leftOut.map((text) => `Left out. ${text}`) });
      const lines = written.files.map((file) => `Wrote ${file}`);
      show(command, written, () => (lines.length > 0 ? lines : ['There is no figure to draw.']));
    });
}
