import { VERSION } from '../../../documents/version.js';
import { hasGoal } from '../command/check-flags.js';
import { isByBudget } from '../command/points.js';
import { THICK_RULE } from './format.js';
import { splitCount, trivialSplitCount } from './members.js';
import { layoutOf, type Subject } from './subject.js';

const BANNER = [
  `splitdiv ${VERSION}, in the layout of PDA`,
  'The lines are where PDA has them.',
  'Any remarks of its own follow the finishing time.',
];

function searchLines({ flags }: Subject, optimal: string): string[] {
  if (!hasGoal(flags)) return [];
  return [
    `Search objective: ${flags['-min'] ? 'Minimum' : 'Maximum'}`,
    'Search algorithm: Exact, chosen by splitdiv',
    `Search option: ${flags['-all'] ? `Multiple ${optimal} sets` : `Single ${optimal} set`}`,
  ];
}

function analysisOf(subject: Subject): string {
  const { flags, written } = subject;
  if (!hasGoal(flags)) return `PD/SD of user sets${'-ts' in flags ? ` (${flags['-ts']})` : ''}`;
  const onNewick = layoutOf(subject) === 'network' ? 'tree -> split network' : 'tree';
  return `${isByBudget(flags) ? 'Budget constraint' : 'Subset size k'} on ${written.isNexus ? 'split network' : onNewick}`;
}

function sizeLines(subject: Subject): string[] {
  const { dataset, written } = subject;
  const size = `${written.taxonCount} taxa, ${splitCount(dataset)}`;
  switch (layoutOf(subject)) {
    case 'tree':
      return [`Tree size: ${size} branches`, ...THICK_RULE];
    case 'network':
      return [
        `Network size: ${size} splits (of which ${trivialSplitCount(dataset)} are trivial splits)`,
        `Network type: ${written.isCircular ? 'Circular' : 'General'}`,
        ...THICK_RULE,
      ];
    case 'web':
      return [];
  }
}

/** Whether PDA calls the measure PD, not SD. */
export const isOnTree = (subject: Subject): boolean =>
  layoutOf(subject) !== 'network' && !subject.written.isNexus && subject.dataset.trees.length === 1;

export function headerLines(subject: Subject, optimal: string): string[] {
  const { dataset, flags, written } = subject;
  const named = (label: string, file: string | undefined): string[] =>
    file === undefined ? [] : [`${label}: ${file}`];
  const root = flags['-o'] === undefined ? '' : ` at ${flags['-o']}`;
  const measure = isOnTree(subject) ? 'phylogenetic diversity (PD)' : 'split diversity (SD)';
  return [
    ...BANNER,
    '',
    `Input tree/split network file name: ${written.file}`,
    ...named('Input food web file name', flags['-eco']),
    `Input file format: ${written.isNexus ? 'Nexus' : 'Newick'}`,
    ...named('Initial taxa file', flags['-if']),
    ...named('Parameter file', flags['-e']),
    '',
    `Type of measure: ${dataset.rooted || root ? 'Rooted' : 'Unrooted'} ${measure}${root}`,
    ...searchLines(subject, optimal),
    '',
    `Type of analysis: ${analysisOf(subject)}`,
    ...sizeLines(subject),
  ];
}

export function footerLines(started: number): string[] {
  const now = new Date();
  const [weekday, month, , year, time] = now.toString().split(' ');
  return [
    ...THICK_RULE,
    `Time used: ${Math.round(performance.now() - started) / 1000} seconds.`,
    `Finished time: ${weekday} ${month} ${String(now.getDate()).padStart(2)} ${time} ${year}`,
    '',
  ];
}
