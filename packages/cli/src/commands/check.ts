import type { Command } from 'commander';
import type { InputCheck, InputOptions } from 'splitdiv';
import { counted } from 'splitdiv/internal/options';
import { examples } from '../flags/help.js';
import { addRequestOptions, givenOptions } from '../flags/options.js';
import { bullets, formatNumber, paragraphs, section, table } from '../print/text.js';
import { withControls } from '../terminal/controls.js';
import { printJson, printLines, printRemarks } from '../terminal/output.js';

const EXAMPLES = examples(
  'check --tree tree.nwk --occurrences sites.xlsx --costs costs.csv',
  'check --tree tree.nwk --food-web web.csv --rename synonyms.csv --strict',
);

const NOTES = `
Exits with 0 when the inputs can be used, and with 2 when they cannot. With --strict, an unmatched name gives 2.`;

function facts(check: InputCheck): string[] {
  const webs = (label: string, list: InputCheck['foodWebs'], dependent: string): string[][] =>
    list.map((web) => [label, `${web.name}: ${counted(web.links, 'link')}, ${counted(web.dependents, dependent)}`]);
  const rows: (string | number | undefined)[][] = [
    ['Measure', `${check.rooted ? 'rooted ' : ''}${check.measure.replaceAll('-', ' ')}`],
    ['Valued', check.valuation?.description],
    ['Trees', check.treeCount || undefined],
    ['Taxa in any input', check.taxonCount],
    ['Splits', check.measure === 'richness' ? undefined : check.splitCount],
    ['Areas', check.kind === 'areas' ? check.unitCount : undefined],
    ['Occurrences', check.occurrenceCount],
    ['Shared borders', check.borderCount],
    ['Included', check.includedCount || undefined],
    ['Excluded', check.excludedCount || undefined],
    ...webs('Food web', check.foodWebs, 'predator'),
    ...webs('Mutualism', check.mutualisms, 'dependent'),
    ...check.groups.map(({ name, taxonCount }) => [`Group ${name}`, counted(taxonCount, 'taxon', 'taxa')]),
    ['Total diversity', formatNumber(check.totalDiversity)],
    ['Total cost', formatNumber(check.totalCost)],
  ];
  return table(rows.filter(([, value]) => value !== undefined).map((row) => row.map(String)));
}

type Column = InputCheck['tables'][number]['columns'][number];

/** A longer run of columns with one role is shown by its ends, unless they are unused: those are what to look for. */
const LONGEST_RUN = 4;
const LONGEST_UNUSED_RUN = 60;

function columnRows(columns: readonly Column[]): string[][] {
  const runs: Column[][] = [];
  for (const column of columns) {
    if (runs.at(-1)?.[0].role === column.role) runs[runs.length - 1].push(column);
    else runs.push([column]);
  }
  return runs.flatMap((run) => {
    const [first, last] = [run[0], run[run.length - 1]];
    if (run.length <= (/^(unused|ignored|attribute)$/.test(first.role) ? LONGEST_UNUSED_RUN : LONGEST_RUN))
      return run.map(({ number, header = '', role }) => [`${number}`, header, role]);
    const headers = first.header === undefined ? '' : `${first.header} … ${last.header}`;
    return [[`${first.number}-${last.number}`, headers, `${first.role} (${run.length} columns)`]];
  });
}

function describe(check: InputCheck): string[] {
  const unmatched = check.unmatched.map(({ name, nearest = '-', file }) => [name, nearest, file]);
  const { length } = check.warnings;
  return paragraphs(
    [`The inputs can be used to choose ${check.kind}${length > 0 ? `, with ${counted(length, 'warning')}` : ''}.`],
    facts(check),
    ...check.tables.map(({ file, columns }) => section(`Columns of ${file}`, table(columnRows(columns)))),
    section('How they were read', bullets(check.notes)),
    section('Unmatched names', unmatched.length > 0 ? table([['name', 'nearest', 'file'], ...unmatched]) : []),
    section('Warnings', bullets(check.warnings)),
  );
}

export function registerCheck(program: Command): void {
  const command = program.command('check').description('read the inputs and report on them, without solving');
  addRequestOptions(command, () => true, ['Data', 'Reading files'])
    .addHelpText('before', EXAMPLES)
    .addHelpText('after', NOTES)
    .action(async () => {
      const { checkInputs } = await import('splitdiv');
      const check = await withControls(({ onProgress }) =>
        checkInputs({ ...(givenOptions(command) as InputOptions), onProgress }),
      );
      if (!command.opts().json) return printLines(describe(check));
      printRemarks({ warnings: check.warnings });
      printJson(check);
    });
}
